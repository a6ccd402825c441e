// Everything that a user's notebook, script or settings can depend on, one name a line.
// After adding to it: npm run build && npx tsx test/hosts/pinSurface.ts
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CELL_FUNCTIONS } from "../../kernel/cells/registry.ts";
import { RESULT_TYPES } from "../../kernel/cells/types/resultTypes.ts";
import { bundlePath } from "../../kernel/common/bundles.ts";
import { createProgram } from "../../kernel/hosts/cli/program.ts";
import * as library from "../../kernel/library.entry.ts";
import { METHODS } from "../../kernel/matching/match.ts";
import manifest from "../../package.json";

export const PINS = new URL("fixtures/surface.txt", import.meta.url);

export const pinnedSurface = () => readFileSync(PINS, "utf8").split(/\r?\n/).filter(Boolean);

/** The owner itself, and each of its parts after it. */
const withParts = (owner, parts) => [owner, ...parts.map((part) => `${owner} ${part}`)];

const optionsOf = (table = {}) =>
  Object.entries(table).flatMap(([name, { choices = [] }]) => withParts(`option ${name}`, choices));

function flagsOf(command) {
  const flags = command.options.flatMap(({ short, long }) => [short, long].filter(Boolean));
  return withParts(command.name(), [...flags, ...command.commands.flatMap(flagsOf)]);
}

/** Of a list, the keys of its first item. */
function keysOf(value) {
  if (Array.isArray(value)) return keysOf(value[0]);
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) => withParts(key, keysOf(part)));
}

const RESULTS = `X = [1, 0.9, 0.9; 0.9, 1, 0.5; 0.6, 0.25, 1]; A = barabasiAlbert(12, 2);
  {report: report(softassign(X, 2)), scalings: scalings(X), check: check(X, X), decay: decay(X), laws: laws(X), graph: A,
   asm: asm(A, shuffle(A)), qap: qap(X, X), sweep: sweep(x, {x: [1]})}`;

function outputs() {
  const cwd = mkdtempSync(join(tmpdir(), "softassign-surface-"));
  const json = (...args) =>
    JSON.parse(execFileSync(process.execPath, [bundlePath("cli"), ...args, "--json"], { cwd, stdio: "pipe" }));
  const columnsOf = (file) => {
    const headings = readFileSync(join(cwd, file), "utf8").split(/\r?\n/)[0].split(",");
    return withParts(
      file,
      headings.map((name, k) => `${k + 1} ${name}`),
    );
  };
  try {
    writeFileSync(join(cwd, "g.txt"), "b a\nc a\nd a\n");
    writeFileSync(join(cwd, "h.txt"), "b a\nc a\nd b\n");
    return [
      ...withParts("json match", keysOf(json("match", "g.txt", "g.txt", "--truth", "names", "--out", "pairs.csv"))),
      ...withParts("json info", keysOf(json("info", "g.txt"))),
      ...withParts("result", keysOf(json("eval", RESULTS))),
      ...withParts("json diff", keysOf(json("diff", "g.txt", "h.txt", "--out", "differences.csv"))),
      ...withParts("json match-many", keysOf(json("match-many", "g.txt", "g.txt", "g.txt", "--out", "groups.csv"))),
      ...["pairs.csv", "differences.csv", "groups.csv"].flatMap(columnsOf),
    ];
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function editor({ commands, configuration, languages, notebookRenderer }) {
  return [
    `extension ${manifest.publisher}.${manifest.name}`,
    ...commands.map(({ command }) => `command ${command}`),
    ...[configuration].flat().flatMap(({ properties }) => Object.keys(properties).map((name) => `setting ${name}`)),
    ...languages.map(({ id }) => `language ${id}`),
    ...notebookRenderer.flatMap(({ id, mimeTypes }) => withParts(`renderer ${id}`, mimeTypes)),
  ];
}

export async function currentSurface() {
  return [
    ...CELL_FUNCTIONS.flatMap(({ name, options }) => withParts(`function ${name}`, optionsOf(options))),
    ...[...RESULT_TYPES].flatMap(([name, { fields, inTypeScript }]) =>
      withParts(`type ${name}`, Object.keys({ ...fields, ...inTypeScript })),
    ),
    ...METHODS.flatMap(({ name, options }) => withParts(`method ${name}`, optionsOf(options))),
    ...flagsOf(await createProgram(() => true)),
    ...outputs(),
    ...Object.keys(library).map((name) => `library ${name}`),
    ...editor(manifest.contributes).map((name) => `editor ${name}`),
  ];
}
