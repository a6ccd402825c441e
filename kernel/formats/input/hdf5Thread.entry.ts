// Answers the questions of `Hdf5`. This build of h5wasm has its files in memory, so no link in one can reach the disk.
import { Dataset, File, Group, type Metadata, ready } from "h5wasm";
import { handedContents, serve } from "../../common/serviceThread.ts";
import type { Hdf5Item, Hdf5Request, Hdf5Service } from "./hdf5Messages.ts";

const CLASS = { integer: 0, float: 1, compound: 6, enumeration: 8 };
const PAGE_BYTES = 2 ** 16;
const SPARE_BYTES = 2 ** 27;

/** The library inflates a chunk for as long as it goes on, whatever size it declares. A failed allocation stops it. */
let memoryAllowed = SPARE_BYTES;
const { grow } = WebAssembly.Memory.prototype;
WebAssembly.Memory.prototype.grow = function (this: WebAssembly.Memory, pages: number): number {
  if (this.buffer.byteLength + pages * PAGE_BYTES > memoryAllowed) throw new RangeError("Past the declared size.");
  return grow.call(this, pages);
};

const library = await ready;
library.activate_throwing_error_handler();
library.FS.writeFile("/input", handedContents(), { canOwn: true } as object);
let root: File | undefined;

function itemAt(path: string): unknown {
  root ??= new File("/input", "r");
  return path === "/" ? root : root.get(path);
}

function numberTypeOf({ type, size, signed }: Metadata): string | undefined {
  if (type === CLASS.float) return size === 4 || size === 8 ? `f${size}` : undefined;
  const isInteger = (type === CLASS.integer || type === CLASS.enumeration) && [1, 2, 4, 8].includes(size);
  return isInteger ? `${signed ? "i" : "u"}${size}` : undefined;
}

function attributesOf(item: Group | Dataset, names: readonly string[]): Hdf5Item["attributes"] {
  const { attrs } = item;
  const present = names.filter((name) => name in attrs);
  const values = present.map((name) => [name, [attrs[name].json_value].flat()[0]]);
  return Object.fromEntries(values.filter(([, value]) => typeof value === "string" || typeof value === "number"));
}

const service: Hdf5Service = {
  names: (path) => (itemAt(path) as Group).keys(),
  describe(path, attributes) {
    const item = itemAt(path);
    const metadata = item instanceof Dataset ? item.metadata : undefined;
    return {
      path,
      isGroup: item instanceof Group,
      attributes: item instanceof Group || item instanceof Dataset ? attributesOf(item, attributes) : {},
      shape: metadata?.shape ?? [],
      numberType: metadata && numberTypeOf(metadata),
      isCompound: metadata?.type === CLASS.compound,
      chunkShape: metadata?.chunks ?? [],
    };
  },
  bytes(path) {
    const { file_id, metadata } = itemAt(path) as Dataset;
    const length = metadata.size * metadata.total_size;
    const address = library._malloc(length);
    if (address === 0) throw new Error("out of memory");
    library.get_dataset_data(file_id, path, null, null, null, BigInt(address));
    const bytes = library.HEAPU8.slice(address, address + length);
    library._free(address);
    return bytes;
  },
};

/** The library gives its stack of errors, with the first cause last. */
function causeOf(error: unknown): string {
  const stack = String((error as Error)?.message ?? error);
  return ([...stack.matchAll(/\(\): (.+)/g)].at(-1)?.[1] ?? stack).replace(/[^ -~]/g, " ").slice(0, 100);
}

serve(({ method, args, size }: Hdf5Request): unknown => {
  memoryAllowed = Math.max(memoryAllowed, SPARE_BYTES + 4 * size);
  return Reflect.apply(service[method], service, args);
}, causeOf);
