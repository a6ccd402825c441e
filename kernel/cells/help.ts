import { InputError } from "../common/errors.ts";
import { describeValue } from "../common/options.ts";
import type { CellScope } from "./cellFunction.ts";
import { functionHelp, mathEntry, mathHelp } from "./documentation.ts";
import { formulaOf } from "./math/formula.ts";
import { AREAS, CELL_FUNCTIONS } from "./registry.ts";

const withoutFences = (markdown: string): string => markdown.replace(/^```.*\n?/gm, "").trimEnd();

/** The editor's help, as plain text. */
export function helpOn(topic: unknown, scope: CellScope): string {
  if (topic === undefined) {
    const areas = Object.entries(AREAS).map(
      ([area, entries]) => `${area}: ${entries.map(({ name }) => name).join(", ")}`,
    );
    return [...areas, "Cells also have the functions of mathjs."].join("\n");
  }
  if (typeof topic === "function" && scope.builtin(topic.name) !== topic)
    return `${topic.name}(${formulaOf(topic)?.parameters.join(", ") ?? "…"}) is defined in a cell.`;
  const name = typeof topic === "function" ? topic.name : topic;
  if (typeof name !== "string")
    throw new InputError(`help takes a function, or its name in quotes; got ${describeValue(topic)}.`);
  const entry = CELL_FUNCTIONS.find((described) => described.name === name);
  if (entry) return withoutFences(functionHelp(entry));
  if (!scope.knows(name)) throw scope.unknownName(name, []);
  const variable = scope.builtin(name) ? undefined : scope.variable(name);
  if (typeof variable === "function") return helpOn(variable, scope);
  return variable === undefined ? withoutFences(mathHelp(mathEntry(name))) : `${name} is a variable.`;
}
