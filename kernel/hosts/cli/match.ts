import { existsSync, statSync } from "node:fs";
import type { Command } from "commander";
import { InputError } from "../../common/errors.ts";
import { SAVING } from "../../formats/extensions.ts";
import { pairRows } from "../../formats/side/pairRows.ts";
import { match } from "../../matching/match.ts";
import { startThreads } from "../../numeric/runtime/parallel.ts";
import { checkOutput, deliver, type OutputFlags } from "./deliver.ts";
import { addFigureFlags } from "./figure.ts";
import { addResourceFlags, type Flags } from "./flags.ts";
import { addReadingFlags, filesOf, inputOf, readInput } from "./inputs.ts";
import { addMatchFlags, describeMethods, matchRequestOf, readFiles } from "./matchOptions.ts";
import { matchJson, pairLines, summaryLines } from "./matchReport.ts";
import { fileName, UsageError } from "./usage.ts";

interface MatchFlags extends Flags, OutputFlags {
  readonly encoding?: string;
  readonly mostSimilar?: boolean;
}

/** A thread takes as long to start as two such files take to read, so both go on at once. */
function isWorthThreads(path: string): boolean {
  return existsSync(path) && statSync(path).size > 8192;
}

async function matchFiles(pathA: string, pathB: string, flags: MatchFlags): Promise<void> {
  const { encoding, mostSimilar } = flags;
  const request = matchRequestOf(flags);
  const [first, second] = [inputOf(pathA, flags, "A"), inputOf(pathB, flags, "B")];
  if (mostSimilar && !first.isImage) throw new UsageError("--most-similar is for two images.");
  checkOutput(flags, SAVING.matching, [...filesOf(first), ...filesOf(second), ...Object.values(request.files)]);

  if (isWorthThreads(pathA)) startThreads();
  const a = await readInput(first, mostSimilar ? pathB : undefined);
  const b = await readInput(second, mostSimilar ? pathA : undefined);
  if (first.isImage !== second.isImage) {
    throw new InputError(`Only ${first.isImage ? pathA : pathB} is an image; give two images or two graphs.`);
  }
  const result = match(a, b, { ...request.options, ...readFiles(request, { encoding }, [a, b]) });
  const forms = {
    rows: () => pairRows(result),
    json: () => matchJson(result),
    summary: () => summaryLines(result),
    listing: () => pairLines(result),
  };
  await deliver({ result, what: "pairs", ...forms }, flags);
}

export function define(command: Command): void {
  command
    .option("-o, --out <file>", "Save the pairs as source,target,confidence; - prints them alone.", fileName)
    .option("--json", "Print one JSON object: the time, the metrics and the pairs.")
    .addHelpText("after", describeMethods)
    .action(matchFiles);
  addResourceFlags(command);
  addMatchFlags(command);
  addFigureFlags(command);
  addReadingFlags(command, ["A", "B"]);
  command.option("--most-similar", "Keep the keypoints most like the other image's, as the paper does.");
}
