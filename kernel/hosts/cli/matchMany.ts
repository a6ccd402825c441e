import type { Command } from "commander";
import { InputError } from "../../common/errors.ts";
import { SAVING } from "../../formats/extensions.ts";
import { loadGraph, loadGroups } from "../../formats/load.ts";
import { groupRows } from "../../formats/side/groups.ts";
import type { Graph } from "../../graph/graph.ts";
import { matchMany } from "../../matching/many/matchMany.ts";
import { MANY_OPTIONS } from "../../matching/many/problem.ts";
import { checkOutput, deliver, type OutputFlags } from "./deliver.ts";
import { addFigureFlags } from "./figure.ts";
import { addFlags, addResourceFlags, type Flags, optionsFrom } from "./flags.ts";
import { addGraphFlags, filesOf, type Input, inputOf } from "./inputs.ts";
import { groupingJson, groupLines, summaryLines } from "./matchManyReport.ts";
import { fileName, UsageError } from "./usage.ts";

interface ManyFlags extends Flags, OutputFlags {
  readonly encoding?: string;
  readonly attributes?: string;
}

/** These options are given as files. */
const GROUP_FILES = ["seeds", "forbid", "truth"] as const;
/** Each graph has its own, so these flags are given once for each file. */
const SIDE_FILES = ["nodeTable", "featureTable"] as const;

const HELP = `
A file of groups has the columns graph,node,group, with graphs counted from 1, or one column of names for each graph.`;

function inputsOf(paths: readonly string[], flags: ManyFlags): Input[] {
  const sideFiles = SIDE_FILES.map((name) => [name, flags[name] as string[] | undefined] as const);
  if (sideFiles.some(([, files]) => files && files.length !== paths.length))
    throw new UsageError(
      `Give --node-table or --feature-table once for each of the ${paths.length} files, in their order.`,
    );
  return paths.map((path, k) => {
    const input = inputOf(path, {
      ...flags,
      ...Object.fromEntries(sideFiles.map(([name, files]) => [name, files?.[k]])),
    });
    if (input.isImage)
      throw new InputError(`${path} is an image. Images are matched two at a time, by softassign match.`);
    return input;
  });
}

async function matchFiles(paths: readonly string[], flags: ManyFlags): Promise<void> {
  const { encoding, partial, effort, seed } = flags;
  if (paths.length < 2) throw new UsageError("Give two files or more.");
  const attributes = flags.attributes?.trim().split(/\s*,\s*/);
  const options = optionsFrom("match-many", MANY_OPTIONS, { attributes, partial, effort, seed });
  const inputs = inputsOf(paths, flags);
  const files = GROUP_FILES.flatMap((name) => (flags[name] ? [[name, flags[name] as string]] : []));
  checkOutput(flags, SAVING.grouping, [...inputs.flatMap(filesOf), ...files.map(([, path]) => path)]);

  const graphs: Graph[] = inputs.map((input) => loadGraph(input.path, input.options));
  const known = files.map(([name, path]) => [name, path === "names" ? path : loadGroups(path, graphs, { encoding })]);
  const result = matchMany(graphs, { ...options, ...Object.fromEntries(known) });
  const forms = {
    rows: () => groupRows(result),
    json: () => groupingJson(result),
    summary: () => summaryLines(result),
    listing: () => groupLines(result),
  };
  await deliver({ result, what: "groups", ...forms }, flags);
}

export function define(command: Command): void {
  const { partial, effort, seed } = MANY_OPTIONS;
  command
    .option("-o, --out <file>", "Save the groups as graph,node,group,confidence; - prints them alone.", fileName)
    .option("--json", "Print one JSON object: the time, the metrics and the groups.")
    .addHelpText("after", HELP)
    .action(matchFiles);
  addResourceFlags(command);
  command.optionsGroup("What is known:");
  for (const name of GROUP_FILES) command.option(`--${name} <file>`, MANY_OPTIONS[name].summary);
  command.option("--attributes <names>", "Node attributes that should agree, with commas between them.");
  command.optionsGroup("The method:");
  addFlags(command, { partial, effort, seed });
  addFigureFlags(command);
  command.optionsGroup("Reading graphs (a switch also has a --no- form; give each graph's own table in turn):");
  addGraphFlags(command);
  for (const flag of command.options.filter((known) => SIDE_FILES.some((name) => name === known.attributeName())))
    flag.argParser((path: string, earlier: string[] = []) => [...earlier, path]);
}
