// Values are never changed under another name's feet, so each step of a loop would make a new matrix. A value that only
// one variable has ever held is different: it can be changed in place, and its memory used again once it is replaced.
import { Matrix } from "../../numeric/matrix.ts";
import { recycle } from "../../numeric/runtime/allocator.ts";
import { matricesMayChange } from "../../numeric/runtime/residence.ts";
import { ENTRYWISE } from "./entrywise.ts";
import { REDUCTIONS } from "./reductions.ts";

/** The operators and functions that keep no hold of their arguments, and whose result is always new. */
export const KEEPS_NOTHING: ReadonlySet<string> = new Set([
  ...Object.keys({ ...ENTRYWISE, ...REDUCTIONS }),
  ...["rowSums", "columnSums", "logsumexp", "maximum", "minimum", "size"],
]);

let owners: WeakMap<object, object> | undefined;

export function own(value: unknown, owner: object): void {
  if (typeof value !== "object" || value === null) return;
  owners ??= new WeakMap();
  owners.set(value, owner);
}

export function isOwnedBy(value: unknown, owner: object): boolean {
  return typeof value === "object" && value !== null && owners?.get(value) === owner;
}

/** The whole value has been read, and may now be held elsewhere. */
export function share(value: unknown): void {
  if (typeof value === "object" && value !== null) owners?.delete(value);
}

/** JavaScript, from a cell or a package, can keep any variable's value, and change it. */
export function shareEverything(): void {
  owners = undefined;
  matricesMayChange();
}

/** Nothing holds the value any more. */
export function discard(value: unknown): void {
  if (value instanceof Matrix) recycle(value.data);
}
