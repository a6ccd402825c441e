// The options of `match`, from their flags. Those that hold pairs or a matrix are given as files.
import type { Command } from "commander";
import { loadMatrix, loadPairs, loadSimilarity, loadTruth } from "../../formats/load.ts";
import { loadBetween } from "../../formats/loadForGraphs.ts";
import type { GraphPair } from "../../formats/side/pairs.ts";
import { MATCH_OPTIONS, METHODS, methodNamed } from "../../matching/match.ts";
import { addFlags, type Flags, optionsFrom } from "./flags.ts";
import { addAssignment, asUsage } from "./usage.ts";

type Reading = { readonly encoding?: string };
type Reader = (path: string, reading: Reading, graphs: GraphPair) => unknown;

function orNames(read: Reader): Reader {
  return (path, reading, graphs) => (path === "names" ? path : read(path, reading, graphs));
}

const FILE_OPTIONS: Readonly<Record<string, { readonly summary: string; readonly read: Reader }>> = {
  seeds: { summary: 'Known pairs, which are always kept; "names" pairs equal names.', read: orNames(loadPairs) },
  start: { summary: "Pairs to start from, such as an earlier pairs.csv.", read: loadPairs },
  forbid: { summary: "Pairs that are never made.", read: loadPairs },
  between: {
    summary: "Edges from one graph to the other, as across a brain's midline.",
    read: (path, reading, [a, b]) => loadBetween(path, a, b, reading),
  },
  similarity: {
    summary: 'Node similarities: a list of source, target and score, a matrix, or "names".',
    read: orNames(loadSimilarity),
  },
  truth: { summary: 'The right pairs, for scoring alone; "names" pairs equal names.', read: orNames(loadTruth) },
  homography: {
    summary: "A 3×3 matrix that maps one image to the other, for scoring alone.",
    read: (path) => loadMatrix(path),
  },
};

/** Methods' own options that have a flag. The others go through `--option`. */
const METHOD_FLAGS = ["objective", "effort", "tolerance", "maxIterations"];

export interface MatchRequest {
  readonly options: Readonly<Record<string, unknown>>;
  /** By option, the file that is yet to be read. */
  readonly files: Readonly<Record<string, string>>;
}

export function addMatchFlags(command: Command): void {
  const { method, seed, lambda, refine, partial, candidates } = MATCH_OPTIONS;
  command.optionsGroup("What is known:");
  for (const [name, { summary }] of Object.entries(FILE_OPTIONS)) command.option(`--${name} <file>`, summary);
  command.option("--attributes <names>", "Node attributes that should agree, with commas between them.");
  command.optionsGroup("The method:");
  addFlags(command, { method, seed, lambda, refine, partial, candidates });
  command
    .option(
      "--objective <name>",
      '"learnt" seeks the likeliest pairs, "edges" the most conserved edges, "s3" the highest S³, and "overlap" the most shared weight; for the default method.',
    )
    .option("--effort <n>", "More takes longer and may match better; for the default method.")
    .option("--tolerance <n>", "When a published method stops.")
    .option("--max-iterations <n>", "The most iterations of a published method.")
    .option("--option <name=value>", "Any option of the method; may be repeated.", addAssignment);
}

/** By option, what `--option` or the option's own flag gave; the flag comes first. */
function typedOptions(flags: Flags): [string, unknown][] {
  const named = [...Object.keys(MATCH_OPTIONS), ...METHOD_FLAGS].filter((name) => flags[name] !== undefined);
  return [...Object.entries(flags.option ?? {}), ...named.map((name): [string, unknown] => [name, flags[name]])];
}

/** Checks the flags, without reading any file yet. */
export function matchRequestOf(flags: Flags): MatchRequest {
  const typed = typedOptions(flags);
  const isFile = ([name]: [string, unknown]): boolean => Object.hasOwn(FILE_OPTIONS, name);
  const values = Object.fromEntries(typed.filter((entry) => !isFile(entry)));
  if (typeof values.attributes === "string") values.attributes = values.attributes.trim().split(/\s*,\s*/);
  const method = asUsage(() => methodNamed("match", values.method));
  return {
    options: optionsFrom(`the method "${method.name}"`, { ...MATCH_OPTIONS, ...method.options }, values),
    files: Object.fromEntries(typed.filter(isFile)) as Record<string, string>,
  };
}

export function readFiles({ files }: MatchRequest, reading: Reading, graphs: GraphPair): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(files).map(([name, path]) => [name, FILE_OPTIONS[name].read(path, reading, graphs)]),
  );
}

export function describeMethods(): string {
  const width = Math.max(...METHODS.map(({ name }) => name.length));
  const lines = METHODS.flatMap(({ name, summary, options }) => [
    `  ${name.padEnd(width)}  ${summary}`,
    `  ${" ".repeat(width)}  Options: ${Object.keys(options).join(", ") || "none"}`,
  ]);
  return ["", "Methods:", ...lines].join("\n");
}
