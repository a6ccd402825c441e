import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { readSvg } from "../outputs/support.ts";
import { scratchFolder } from "../support/scratch.ts";
import { SMALL_PAIR, softassign, softassignJson } from "./support.ts";

const FILES = ["a.txt", "b é.txt"];

test.each([
  ["match", "conserved edges"],
  ["diff", "unchanged edges"],
  ["match-many", "edge agreement"],
])("%s --figure saves its view, and leaves its JSON alone", (command, label) => {
  const folder = scratchFolder(SMALL_PAIR);
  expect(softassignJson(folder, [command, ...FILES, "--figure", "f.svg"])).toHaveProperty("notes");
  expect(readSvg(readFileSync(join(folder, "f.svg"), "utf8")).texts).toContain(label);
});

test("the options of save are flags", () => {
  const folder = scratchFolder(SMALL_PAIR);
  const flags = "--figure f.png --figure-part drawing --figure-width 3in --figure-dpi 100".split(" ");
  softassignJson(folder, ["match", ...FILES, ...flags]);
  expect(PNG.sync.read(readFileSync(join(folder, "f.png"))).width).toBe(300);
});

test.each([
  ["--figure f.pdf", 1, "a figure is saved as .svg, .png"],
  ["--figure nowhere/f.svg", 1, "nowhere/f.svg"],
  ["--figure seeds.svg --seeds seeds.svg", 1, "would overwrite the input"],
  ["--figure f.png --figure-font absent.ttf", 1, "absent.ttf"],
  ["--out f.png", 1, "--figure a picture"],
  ["--figure f.svg --figure-width 2", 2, "from 120 to 5000 pixels"],
  ["--figure-dpi 600", 2, "--figure-dpi needs --figure."],
])("%s is refused before a graph is read", (flags, status, message) => {
  const folder = scratchFolder({ ...SMALL_PAIR, "a.txt": "", "seeds.svg": "a,A" });
  expect(softassign(folder, ["match", ...FILES, ...flags.split(" ")])).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});

test("a figure that cannot be drawn does not cost the pairs", () => {
  const folder = scratchFolder(SMALL_PAIR);
  const { status, stderr } = softassign(folder, [
    "match",
    ...FILES,
    ..."-o p.csv --figure f.png --figure-dpi 1e5".split(" "),
  ]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("over the limit")]);
  expect(readdirSync(folder).filter((name) => !(name in SMALL_PAIR))).toEqual(["p.csv"]);
});
