// Reads HDF5 with its own library, which is large and starts asynchronously. So it runs on a thread that we wait for,
// and which also keeps a crash or an endless loop in it away from the session.
import { messageOf } from "../../common/errors.ts";
import { ServiceThread } from "../../common/serviceThread.ts";
import type { Hdf5Item, Hdf5Request, Hdf5Service } from "./hdf5Messages.ts";
import type { InputFile } from "./inputFile.ts";

/** Far longer than any sound file takes: 30 seconds, and one more for each megabyte. */
const patienceFor = (bytes: number): number => 30_000 + bytes / 1000;

const entriesIn = (shape: readonly number[]): number => shape.reduce((count, length) => count * length, 1);

export class Hdf5 {
  private readonly thread: ServiceThread<Hdf5Request, unknown>;

  constructor(private readonly file: InputFile) {
    try {
      this.thread = new ServiceThread("hdf5Thread", new Uint8Array(file.bytes));
    } catch (error) {
      file.fail(`reading it needs a worker thread, which is not available (${messageOf(error)}).`);
    }
  }

  /** Of a group's members. The root's path is empty. */
  names(path: string): string[] {
    return this.ask("names", [path || "/"]);
  }

  describe(path: string, attributes: readonly string[]): Hdf5Item {
    return this.ask("describe", [path, attributes]);
  }

  /** The entries of a data set of numbers, little-endian whatever the file has. */
  bytes({ path, shape, chunkShape, numberType }: Hdf5Item): Buffer {
    const { file } = this;
    file.limit("entries", entriesIn(shape));
    const size = Math.max(entriesIn(shape), entriesIn(chunkShape)) * Number(numberType?.[1]);
    if (size > file.bytes.length) file.inflater.claim(size);
    const { buffer, byteOffset, length } = this.ask("bytes", [path], size);
    return Buffer.from(buffer, byteOffset, length);
  }

  close(): void {
    this.thread.close();
  }

  private ask<Method extends keyof Hdf5Service>(
    method: Method,
    args: Parameters<Hdf5Service[Method]>,
    size = 0,
  ): ReturnType<Hdf5Service[Method]> {
    const { file } = this;
    const reply = this.thread.ask({ method, args, size }, patienceFor(size));
    if (!reply) return file.fail("the file seems damaged: the HDF5 library does not get through it.");
    if ("failure" in reply) return file.fail(`the file is cut short or damaged (HDF5 says: ${reply.failure}).`);
    return reply.value as ReturnType<Hdf5Service[Method]>;
  }
}
