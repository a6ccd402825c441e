import { expect, test } from "vitest";
import { propertyNames } from "../../kernel/cells/math/properties.ts";
import { CELL_FUNCTIONS } from "../../kernel/cells/registry.ts";
import { entriesOf } from "../../kernel/cells/types/resultType.ts";
import { RESULT_TYPES, resultTypeOf } from "../../kernel/cells/types/resultTypes.ts";
import { setMonitor } from "../../kernel/common/monitor.ts";
import { isList } from "../../kernel/common/options.ts";
import { openSession } from "./support.ts";

// Some samples warn on purpose.
setMonitor({});

const FILES = {
  "layers.csv": "from,to,kind\na,b,x\nb,c,y\nc,d,x\n",
  "other.csv": "from,to,kind\na,b,x\nb,c,x\nc,d,y\n",
};
const PAIR = "A = barabasiAlbert(12, 2); B = shuffle(A);";

/** With the registry's examples, these show every optional field. */
const SAMPLES = [
  ["Graph", "graph(eye(2), {features: eye(2)})"],
  ["Eigensystem", "eigs([2, 1; 1, 2])"],
  ["Eigensystem", "eigs([0, 1; -1, 0], {eigenvectors: false})"],
  ["SolverReport", "report(transport([1, 1], [1, 1], eye(2), 2))"],
  ["SolverReport", "report(sinkhorn([1, 1; 0, 1]))"],
  ["SolverReport", "report(softassign(rand(9), 50, {maxIterations: 1}))"],
  ["LawsResult", "laws([1, -1; 0, 2])"],
  ["Matching", `${PAIR} match(A, B, {candidates: 3, objective: "overlap"})`],
  ["MethodResult[]", `${PAIR} compareMethods(A, B, {methods: [{method: "asm", maxIterations: 1}]})`],
  ["Differences", "differences(graph([0, 2; 2, 0]), graph([0, 3, 1; 3, 0, 0; 1, 0, 0]))"],
  ["Differences", 'differences(loadGraph("layers.csv", {layer: "kind"}), loadGraph("other.csv", {layer: "kind"}))'],
];

function isOfType(value, type) {
  if (type === "any") return true;
  if (type.includes("=>")) return typeof value === "function";
  if (type.startsWith("ReadonlyMap")) return value instanceof Map;
  const [, item] = /^(?:readonly )?\(?(.*?)\)?\[\]$/.exec(type) ?? [];
  if (item) return isList(value) && [...value].every((entry) => isOfType(entry, item));
  if (type.includes(" | ")) return type.split(" | ").some((choice) => isOfType(value, choice));
  if (value === null) return type === "null";
  if (RESULT_TYPES.has(type) && !type.endsWith("Matrix")) return typeof value === "object" && !isList(value);
  return (
    typeof value === type || value.constructor.name === type || Object.getPrototypeOf(value.constructor).name === type
  );
}

/** Holds a value to its type, all the way down, and notes the fields that it has. */
function compare(value, type, seen) {
  expect(isOfType(value, type), `${seen.at} is a ${type}`).toBe(true);
  const described = resultTypeOf(type);
  if (!described) return;
  const name = type.replace(/^readonly |\[\]$/g, "");
  const { fields, inTypeScript, internal = [] } = described;
  for (const entry of name === type ? [value] : value) {
    const listed = [...entriesOf(fields).map((field) => field.name), ...internal];
    expect(listed, `${name} must list each field, if only as internal`).toEqual(
      expect.arrayContaining(propertyNames(entry)),
    );
    for (const field of entriesOf({ ...fields, ...inTypeScript })) {
      if (field.optional && entry[field.name] === undefined) continue;
      seen.at = `${name}.${field.name}`;
      seen.fields.add(seen.at);
      compare(entry[field.name], field.type, seen);
    }
  }
}

test("each result has the fields that its type describes, and each described field occurs", async () => {
  const { session } = openSession({ files: FILES });
  const seen = { at: "", fields: new Set() };
  for (const entry of CELL_FUNCTIONS.filter(({ returns }) => resultTypeOf(returns))) {
    const { run } = entry;
    const results = [];
    entry.run = (...args) => results[results.push(run(...args)) - 1];
    await openSession()
      .session.evaluate(entry.example)
      .finally(() => Object.assign(entry, { run }));
    expect(results.length, entry.name).toBeGreaterThan(0);
    for (const result of results) compare(result, entry.returns, Object.assign(seen, { at: entry.name }));
  }
  for (const [type, code] of SAMPLES) compare(await session.evaluate(code), type, Object.assign(seen, { at: code }));
  const described = [...RESULT_TYPES].flatMap(([name, { fields, inTypeScript }]) =>
    entriesOf({ ...fields, ...inTypeScript }).map((field) => `${name}.${field.name}`),
  );
  expect(described.filter((field) => !seen.fields.has(field))).toEqual([]);
});

test("no function spells out its result's fields in place", () => {
  expect(CELL_FUNCTIONS.filter(({ returns }) => returns.includes("{")).map(({ name }) => name)).toEqual([]);
});
