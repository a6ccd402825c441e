// bzip2, through seek-bzip. Parallel compressors write several streams, one after another.
import seekBzip from "seek-bzip";
import { throwIfInterrupted } from "../../common/monitor.ts";
import type { Remarks } from "./remarks.ts";

const PIECE_BYTES = 2 ** 18;

/** The signature goes on with the digits of π before a block, or those of √π in an empty stream. */
export const isBzip2 = (bytes: Buffer): boolean => /^BZh[1-9](1AY&SY|.rE8P\x90)/.test(bytes.toString("latin1", 0, 10));

/** Hands over the contents piece by piece. A piece is valid only during the call. */
export function bunzip(file: Remarks, packed: Buffer, take: (piece: Buffer) => void): void {
  const piece = Buffer.allocUnsafe(PIECE_BYTES);
  let [position, filled] = [0, 0];
  const source = new seekBzip.Stream();
  source.readByte = () =>
    position < packed.length ? packed[position++] : file.fail("the compressed data is cut short.");
  const writeByte = (byte: number): void => {
    piece[filled++] = byte;
    if (filled < PIECE_BYTES) return;
    throwIfInterrupted();
    take(piece);
    filled = 0;
  };
  try {
    // Tapes and some downloads pad a file with zeros.
    while (packed.subarray(position).some((byte) => byte !== 0)) seekBzip.decode(source, { writeByte });
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    file.fail("the compressed data is damaged.");
  }
  take(piece.subarray(0, filled));
}
