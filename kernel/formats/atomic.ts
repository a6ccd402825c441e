import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../common/errors.ts";
import { throwIfInterrupted } from "../common/monitor.ts";
import { systemCause } from "./input/systemErrors.ts";

/** A whole file, or its pieces in order, so that a large one need not be held at once. */
export type Contents = string | Uint8Array | Iterable<string>;

const BATCH_LENGTH = 1 << 20;

function writeAll(descriptor: number, contents: Contents): void {
  if (typeof contents === "string" || contents instanceof Uint8Array) {
    writeFileSync(descriptor, contents);
    return;
  }
  let batch = "";
  for (const piece of contents) {
    batch += piece;
    if (batch.length < BATCH_LENGTH) continue;
    throwIfInterrupted();
    writeFileSync(descriptor, batch);
    batch = "";
  }
  writeFileSync(descriptor, batch);
}

function withOpen(path: string, flags: string, work: (descriptor: number) => void): void {
  const descriptor = openSync(path, flags);
  try {
    work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Some network drives cannot, and Node's permission model forbids it; the rename is atomic all the same. */
function flush(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } catch (error) {
    if (!/^(ERR_ACCESS_DENIED|EINVAL|ENOTSUP)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
}

function replace(path: string, contents: Contents, mode?: number): void {
  const draft = join(dirname(path), `.softassign-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    withOpen(draft, "wx", (descriptor) => {
      if (mode !== undefined) chmodSync(draft, mode);
      writeAll(descriptor, contents);
      flush(descriptor);
    });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

function explained(path: string, error: unknown): unknown {
  const cause = systemCause(error, "its folder does not exist");
  return cause ? new InputError(`Cannot write ${path}: ${cause}.`) : error;
}

function identityOf(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  const status = statSync(path, { bigint: true });
  if (!status.isFile()) return undefined;
  // Some network drives have no inodes.
  return status.ino === 0n ? realpathSync(path) : `${status.dev}:${status.ino}`;
}

/** Refuses, before any work is done, an output that cannot be written or that is one of the inputs by any name. */
export function checkWritable(path: string, inputs: readonly (string | undefined)[] = []): void {
  const identity = identityOf(path);
  const input = inputs.find((other) => identity !== undefined && other !== undefined && identityOf(other) === identity);
  if (input !== undefined) throw new InputError(`Cannot write ${path}: that would overwrite the input ${input}.`);
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
      throw new InputError(`Cannot write ${path}: it is a folder.`);
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw explained(path, error);
  }
}

/** Writes beside the file and then renames, so that an interrupt or a full disk leaves the old file whole. */
export function writeAtomically(path: string, contents: Contents): void {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (!old) replace(path, contents);
    // A pipe or a device is written to, never replaced.
    else if (!old.isFile()) withOpen(path, "w", (descriptor) => writeAll(descriptor, contents));
    else {
      accessSync(path, constants.W_OK);
      replace(realpathSync(path), contents, old.mode);
    }
  } catch (error) {
    throw explained(path, error);
  }
}
