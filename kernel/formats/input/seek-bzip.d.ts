declare module "seek-bzip" {
  interface ByteSource {
    readByte(): number;
  }

  const seekBzip: {
    Stream: new () => ByteSource;
    /** Reads one stream, and no byte past its end. */
    decode(source: ByteSource, sink: { writeByte(byte: number): void }): void;
  };
  export default seekBzip;
}
