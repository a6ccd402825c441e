// What passes between `Hdf5` and the thread that runs the library.

/** A group or a data set. A link that leads nowhere is neither, and has no shape. */
export interface Hdf5Item {
  readonly path: string;
  readonly isGroup: boolean;
  /** Of those asked for, the ones that are a number or a text. */
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
  readonly shape: readonly number[];
  /** NumPy's code, such as "f8", if the entries are plain numbers. */
  readonly numberType?: string;
  readonly isCompound: boolean;
  /** Of a piece that is compressed as one; empty if there are none. */
  readonly chunkShape: readonly number[];
}

export interface Hdf5Service {
  names(path: string): string[];
  describe(path: string, attributes: readonly string[]): Hdf5Item;
  bytes(path: string): Uint8Array;
}

export interface Hdf5Request {
  readonly method: keyof Hdf5Service;
  readonly args: readonly unknown[];
  /** The bytes of data that the library will have to hold. */
  readonly size: number;
}
