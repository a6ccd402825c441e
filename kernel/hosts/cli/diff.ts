import type { Command } from "commander";
import { InputError } from "../../common/errors.ts";
import { SAVING } from "../../formats/extensions.ts";
import { loadGraph, loadPairs } from "../../formats/load.ts";
import { differenceRows } from "../../formats/side/differenceRows.ts";
import { type Differences, differences } from "../../matching/differences/differences.ts";
import { checkOutput, deliver, type OutputFlags } from "./deliver.ts";
import { addFigureFlags } from "./figure.ts";
import { addResourceFlags, type Flags } from "./flags.ts";
import { addReadingFlags, filesOf, inputOf } from "./inputs.ts";
import { describeGraph } from "./matchReport.ts";
import { aligned } from "./terminal.ts";
import { fileName } from "./usage.ts";

interface DiffFlags extends Flags, OutputFlags {
  readonly pairs?: string;
  readonly encoding?: string;
}

/** On a terminal, more rows than this would push the counts out of sight. */
const ROWS_ON_A_TERMINAL = 20;

function summaryLines({
  matching,
  conserved,
  lost,
  gained,
  changed,
  onlyInA,
  onlyInB,
  weightAgreement,
  notes,
}: Differences): string[] {
  const weights =
    weightAgreement === undefined
      ? []
      : [
          ["changed", `${changed.length}`],
          ["weight agreement", `${(100 * weightAgreement).toFixed(1)}%`],
        ];
  return aligned([
    ["A", describeGraph(matching.source)],
    ["B", describeGraph(matching.target)],
    ["paired by", matching.method === "auto" ? "match" : matching.method],
    ["unchanged edges", `${conserved}`],
    ["lost", `${lost.length}`],
    ["gained", `${gained.length}`],
    ...weights,
    ["nodes only in A", `${onlyInA.length}`],
    ["nodes only in B", `${onlyInB.length}`],
    ...notes.map((note) => ["note", note]),
  ]);
}

function listingLines(found: Differences): string[] {
  const [headings, ...rows] = differenceRows(found);
  if (rows.length === 0) return ["Nothing differs."];
  const shown = process.stdout.isTTY ? rows.slice(0, ROWS_ON_A_TERMINAL) : rows;
  const texts = shown.map((row) =>
    row.map((cell, k) => (headings[k] === "confidence" ? Number(cell).toFixed(3) : `${cell ?? ""}`)),
  );
  const more = rows.length - shown.length;
  return [
    ...aligned([headings.map(String), ...texts]),
    ...(more > 0 ? [`… and ${more} more; --out differences.csv saves them all.`] : []),
  ];
}

async function diffFiles(pathA: string, pathB: string, flags: DiffFlags): Promise<void> {
  const inputs = [inputOf(pathA, flags, "A"), inputOf(pathB, flags, "B")];
  const image = inputs.find(({ isImage }) => isImage);
  if (image) throw new InputError(`${image.path} is an image; diff compares two graphs.`);
  const file = flags.pairs === "names" ? undefined : flags.pairs;
  checkOutput(flags, SAVING.differences, [...inputs.flatMap(filesOf), ...(file ? [file] : [])]);
  const [a, b] = inputs.map(({ path, options }) => loadGraph(path, options));
  const pairs = file ? loadPairs(file, { encoding: flags.encoding }, [a, b]) : (flags.pairs as "names" | undefined);
  const result = differences(a, b, { pairs });
  const forms = {
    rows: () => differenceRows(result),
    json: () => result.toJSON(),
    summary: () => summaryLines(result),
    listing: () => listingLines(result),
  };
  await deliver({ result, what: "differences", ...forms }, flags);
}

export function define(command: Command): void {
  command
    .option(
      "--pairs <file>",
      'The pairs to compare by, or "names". By default equal names where most are shared, and else those of match.',
      fileName,
    )
    .option(
      "-o, --out <file>",
      "Save the list as a table, or the merged graph as .graphml or .gexf; - prints the table alone.",
      fileName,
    )
    .option("--json", "Print one JSON object, in which lost, gained and changed are lists of edges.")
    .action(diffFiles);
  addResourceFlags(command);
  addFigureFlags(command);
  addReadingFlags(command, ["A", "B"]);
}
