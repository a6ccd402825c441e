import { grouped } from "../../common/wording.ts";
import type { InputFile } from "./inputFile.ts";

/** Steps through binary data, and reports a file that ends too soon. */
export class ByteReader {
  private position = 0;

  constructor(
    private readonly file: InputFile,
    private readonly bytes: Buffer,
    readonly littleEndian = true,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  /** A view, not a copy. */
  take(length: number): Buffer {
    if (!(length >= 0 && length <= this.remaining)) {
      this.file.fail(
        `the file is cut short or damaged: ${grouped(length)} more bytes should follow, and ${grouped(this.remaining)} do.`,
      );
    }
    this.position += length;
    return this.bytes.subarray(this.position - length, this.position);
  }

  skip(length: number): this {
    this.take(length);
    return this;
  }

  text(length: number): string {
    return this.take(length).toString("latin1");
  }

  uint(size: 1 | 2 | 4 | 8): number {
    const bytes = this.take(size);
    if (size === 8) return Number(this.littleEndian ? bytes.readBigUInt64LE() : bytes.readBigUInt64BE());
    return this.littleEndian ? bytes.readUIntLE(0, size) : bytes.readUIntBE(0, size);
  }
}
