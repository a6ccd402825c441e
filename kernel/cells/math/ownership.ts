// Assigning to a part of a value copies it, so that no other name sees the change. A loop that fills a matrix would
// then copy it for each entry. A copy that only one variable has ever held can be changed in place instead.
import { matricesMayChange } from "../../numeric/runtime/residence.ts";

let owners = new WeakMap<object, object>();

export function own(value: object, owner: object): void {
  owners.set(value, owner);
}

export function isOwnedBy(value: unknown, owner: object): boolean {
  return typeof value === "object" && value !== null && owners.get(value) === owner;
}

/** The whole value has been read, and may now be held elsewhere. */
export function share(value: unknown): void {
  if (typeof value === "object" && value !== null) owners.delete(value);
}

/** A function from a TypeScript cell can keep any variable's value, and change it. */
export function shareEverything(): void {
  owners = new WeakMap();
  matricesMayChange();
}
