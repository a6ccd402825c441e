// The cells that a filled-in form stands for. The panel runs these, and "Open as Notebook" shows the very same.

import { basename } from "node:path";
import type {
  Catalog,
  ChosenFile,
  ChosenFiles,
  Field,
  FieldValues,
  MatchForm,
  Slot,
} from "../../kernel/protocol/panel.ts";
import { type NamePair, type Standing, UNDECIDED } from "../../kernel/protocol/review.ts";
import type { Side } from "../../kernel/protocol/views.ts";

export const VARIABLES: Readonly<Record<Side, string>> = { source: "A", target: "B" };
const READ_WITH_GRAPHS = ["loadBetween", "loadSimilarity", "loadTruth"];
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Every name, path and typed value goes through here, and so stays text. */
const quoted = (text: string): string => JSON.stringify(text);

const variableOf = (slot: Slot): string => (typeof slot === "number" ? `G${slot + 3}` : VARIABLES[slot]);

export function slotsOf({ source, target, more = [] }: ChosenFiles): [Slot, ChosenFile][] {
  return [["source", source], ["target", target], ...more.entries()];
}

function literal({ kind, readWith }: Field, typed: string): string {
  const text = typed.trim();
  if (kind === "flag") return String(text === "true");
  if (kind === "number" && NUMBER.test(text)) return text;
  if (kind === "list")
    return `[${text
      .split(/\s*,\s*/)
      .map(quoted)
      .join(", ")}]`;
  if (readWith && text !== "names") {
    const graphs = READ_WITH_GRAPHS.includes(readWith) ? Object.values(VARIABLES) : [];
    return call(readWith, [quoted(text), ...(readWith === "loadGroups" ? ["graphs"] : graphs)]);
  }
  // A delimiter may be nothing but a space.
  return quoted(text || typed);
}

function optionLiterals(fields: readonly Field[], values: FieldValues): Map<string, string> {
  return new Map(
    fields.filter(({ name }) => values[name]).map((field) => [field.name, literal(field, values[field.name])]),
  );
}

function call(name: string, args: readonly string[], options: ReadonlyMap<string, string> = new Map()): string {
  const entries = [...options].map(([option, value]) => `${option}: ${value}`);
  return `${name}(${[...args, ...(entries.length > 0 ? [`{${entries.join(", ")}}`] : [])].join(", ")})`;
}

export function readCode(catalog: Catalog, side: Slot, { path, loader, values }: ChosenFile): string {
  return `${variableOf(side)} = ${call(loader, [quoted(path)], optionLiterals(catalog.loaders[loader], values))}`;
}

function matchManyCode({ many }: Catalog, form: MatchForm): string {
  const graphs = slotsOf(form).map(([slot]) => variableOf(slot));
  return `graphs = [${graphs.join(", ")}];\nresult = ${call(many.name, ["graphs"], optionLiterals(many.fields, form.values))}`;
}

export function matchCode(catalog: Catalog, form: MatchForm): string {
  if (form.more?.length) return matchManyCode(catalog, form);
  if (form.byName) return 'result = differences(A, B, {pairs: "names"})';
  const { method, values } = form;
  const own = catalog.methods.find(({ name }) => name === method)?.fields ?? [];
  const options = new Map([["method", quoted(method)], ...optionLiterals([...own, ...catalog.shared], values)]);
  if (method === catalog.methods[0].name) options.delete("method");
  return `result = ${call("match", Object.values(VARIABLES), options)}`;
}

/** None without decisions. */
function reviseCall(decisions: Standing = UNDECIDED): string | undefined {
  const list = (pairs: readonly NamePair[]): string =>
    `[\n${pairs.map(([source, target]) => `  {source: ${quoted(source)}, target: ${quoted(target)}}`).join(",\n")}\n]`;
  const given = (["seeds", "forbid"] as const).filter((option) => decisions[option].length > 0);
  const options = new Map(given.map((option) => [option, list(decisions[option])]));
  return options.size > 0 ? call("revise", ["result"], options) : undefined;
}

/** For a notebook, which shows the reviewed pairs alone. */
export function resultCells(catalog: Catalog, form: MatchForm): string[] {
  const revised = reviseCall(form.decisions);
  return revised ? [`${matchCode(catalog, form)};`, `reviewed = ${revised}`] : [matchCode(catalog, form)];
}

export function exportCode(path: string, decisions?: Standing): string {
  return `save(${quoted(path)}, ${reviseCall(decisions) ?? "result"});`;
}

export function previewCode({ loaders }: Catalog, { path, values }: ChosenFile): string {
  return call("previewTable", [quoted(path)], optionLiterals(loaders.loadGraph, values));
}

/** Markdown in which no character of a file's name has a meaning. */
export function heading(form: MatchForm): string {
  const inert = (path: string): string =>
    basename(path)
      .replace(/\s/g, " ")
      .replace(/[!-*/:-@[-`{-~]/g, "\\$&");
  const names = slotsOf(form).map(([, { path }]) => inert(path));
  return `# ${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}
