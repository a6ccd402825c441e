import { isIP } from "node:net";
import { InputError } from "../../../common/errors.ts";

export const PASSWORD_VARIABLE = "SOFTASSIGN_QUEUE_PASSWORD";
const REDIS_PORT = 6379;

export interface QueueAddress {
  /** The URL with no credentials: the only form that a message may use. */
  readonly label: string;
  readonly connection: {
    readonly host: string;
    readonly port: number;
    readonly db: number;
    readonly username?: string;
    readonly password?: string;
    readonly tls?: { readonly servername?: string };
  };
}

function parseAddress(text: string): QueueAddress | undefined {
  const { protocol, hostname, host, port, pathname, username, password, search, hash } = new URL(text);
  if (!/^rediss?:$/.test(protocol) || !hostname || !/^(\/\d*)?$/.test(pathname) || search || hash) return undefined;
  const name = hostname.replace(/^\[|\]$/g, "");
  // Hosted servers share an address, and need the name (SNI) to choose a certificate. TLS allows no IP address there.
  const tls = isIP(name) ? {} : { servername: name.replace(/\.$/, "") };
  return {
    label: `${protocol}//${host}${pathname}`,
    connection: {
      host: name,
      port: Number(port || REDIS_PORT),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || process.env[PASSWORD_VARIABLE] || undefined,
      ...(protocol === "rediss:" && { tls }),
    },
  };
}

/** `name` is how the error refers to the URL. It never quotes it, since a password may be in it. */
export function readAddress(url: string, name: string): QueueAddress {
  try {
    const address = parseAddress(url);
    if (address) return address;
  } catch {
    // It is refused below.
  }
  throw new InputError(`${name} must be an address such as redis://host:6379, rediss://host or redis://user@host/0.`);
}
