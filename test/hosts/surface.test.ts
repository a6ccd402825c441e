import { expect, test } from "vitest";
import { ARRAY_FUNCTIONS } from "../../kernel/cells/functions/arrays.ts";
import { CELL_FUNCTIONS } from "../../kernel/cells/registry.ts";
import * as library from "../../kernel/library.entry.ts";
import { currentSurface, pinnedSurface } from "./surface.ts";

test("nothing that a release has offered is gone", async () => {
  const [pinned, current] = [pinnedSurface(), new Set(await currentSurface())];
  expect(pinned).toContain("function softassign option tolerance");
  expect(pinned.filter((name) => !current.has(name))).toEqual([]);
});

test("the library has every cell function but those that need a notebook, make test data, or extend mathjs", () => {
  const missing = CELL_FUNCTIONS.map(({ name }) => name).filter((name) => !(name in library));
  const notebookOnly = "slider sweep rand randn linspace geomspace";
  const ofCells = [...notebookOnly.split(" "), "help", ...ARRAY_FUNCTIONS.map(({ name }) => name)];
  expect(missing.sort()).toEqual(ofCells.sort());
});
