import { requireAtRunTime } from "../../common/bundles.ts";
import { bunzip } from "./bzip2.ts";
import { LIMITS, megabytes } from "./limits.ts";
import type { Remarks } from "./remarks.ts";

/** Loaded on first use, since most files need none of it and the command should start at once. */
export const zlib = (): typeof import("node:zlib") => requireAtRunTime("node:zlib");

const SMALLEST_ROOM = 1024;
/** Deflate cannot shrink anything by more than this. */
const BEST_RATIO = 1032;

/** Unpacks the compressed parts of one file, which share one allowance. */
export class Inflater {
  private allowance: number = LIMITS.inflatedBytes;

  constructor(private readonly file: Remarks) {}

  inflate(method: "gunzipSync" | "inflateSync" | "inflateRawSync", packed: Uint8Array, declaredSize?: number): Buffer {
    if ((declaredSize ?? 0) > this.allowance) this.refuse();
    const room = Math.max(declaredSize ?? Math.min(this.allowance, BEST_RATIO * packed.length), SMALLEST_ROOM);
    try {
      // In one chunk, so that nothing is held twice. The part of it that is never written costs no memory.
      const bytes = zlib()[method](packed, { chunkSize: room + 1, maxOutputLength: room });
      this.allowance -= bytes.length;
      return bytes.length < room / 8 ? Buffer.from(bytes) : bytes;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "ERR_BUFFER_TOO_LARGE") {
        return declaredSize === undefined
          ? this.refuse()
          : this.file.fail("a part of the archive is larger than it declares.");
      }
      if (code === "Z_BUF_ERROR") this.file.fail("the compressed data is cut short.");
      return this.file.fail(`the compressed data is damaged (${message}).`);
    }
  }

  bunzip(packed: Buffer): Buffer {
    const bytes = Buffer.allocUnsafe(this.allowance);
    let size = 0;
    bunzip(this.file, packed, (piece) => {
      if (size + piece.length > bytes.length) this.refuse();
      size += piece.copy(bytes, size);
    });
    this.allowance -= size;
    return size < bytes.length / 8 ? Buffer.from(bytes.subarray(0, size)) : bytes.subarray(0, size);
  }

  /** For a part that a library will unpack. */
  claim(size: number): void {
    if (size > this.allowance) this.refuse();
    this.allowance -= size;
  }

  private refuse(): never {
    return this.file.fail(`it inflates to more than the limit of ${megabytes(LIMITS.inflatedBytes)}. Unpack it first.`);
  }
}
