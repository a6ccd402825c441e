import { InputError } from "../common/errors.ts";
import { progress, withMonitor } from "../common/monitor.ts";
import { custom, isPlainObject, type Options, readOptions } from "../common/options.ts";
import { asGraph, type GraphLike } from "../graph/fromMatrix.ts";
import { OWN_METHOD } from "./fixedPoint/own.ts";
import { MAGNA } from "./genetic/magna.ts";
import { METHODS, matchWith, methodNamed } from "./match.ts";
import type { Method, Problem } from "./method.ts";
import { PROBLEM_OPTIONS, problemOf } from "./problem.ts";
import type { Metrics } from "./result.ts";
import { judgeFor } from "./truth.ts";

/** A method's name, or its name with options of its own and a label for its row. With `project`, it is `fixedPoint`. */
export type Contender = string | ({ readonly method?: string; readonly label?: string } & Record<string, unknown>);

/** One row of the table. The note has the method's warnings and notes, or why it refused these graphs. */
export interface Comparison extends Partial<Pick<Metrics, "accuracy" | "ec" | "s3" | "objective">> {
  readonly method: string;
  readonly seconds?: number;
  readonly iterations?: number;
  readonly converged?: boolean;
  readonly note?: string;
}

const isContender = (value: unknown): boolean =>
  isPlainObject(value)
    ? typeof value.method === "string" || typeof value.project === "function"
    : typeof value === "string";

export const COMPARE_OPTIONS = {
  methods: custom<readonly Contender[]>(
    "(string | {method?: string, label?: string, [option: string]: unknown})[]",
    'a list of methods, such as ["asm", {method: "scg", gamma: 10}, {project: p}]',
    (value) => Array.isArray(value) && value.length > 0 && value.every(isContender),
    "Names, or objects with a method and its options, or with those of `fixedPoint`. By default all the methods but `magna`, which is slow.",
  ),
  ...PROBLEM_OPTIONS,
};

const USUAL_METHODS = METHODS.filter((method) => method !== MAGNA).map(({ name }) => name);

interface Entry {
  readonly label: string;
  readonly method: Method;
  readonly options: Readonly<Record<string, unknown>>;
}

function settingText([key, value]: [string, unknown]): string {
  if (typeof value === "function") return value.name && value.name !== key ? `${key}=${value.name}` : key;
  return typeof value === "object" ? key : `${key}=${value}`;
}

function entryOf(contender: Contender, shared: object): Entry {
  const given: Record<string, unknown> = typeof contender === "string" ? { method: contender } : contender;
  const { method: name = OWN_METHOD.name, label, ...own } = given;
  const method = name === OWN_METHOD.name ? OWN_METHOD : methodNamed("compareMethods", name);
  readOptions(`compareMethods: ${name}`, { ...method.options, ...PROBLEM_OPTIONS }, own);
  const fullName = [name, ...Object.entries(own).map(settingText)].join(" ");
  return { label: String(label ?? fullName), method, options: { ...shared, ...own } };
}

function rowOf({ label, method, options }: Entry, { a, b }: Problem): Comparison {
  try {
    const warnings: string[] = [];
    const monitor = { warn: (message: string) => warnings.push(message) };
    const result = withMonitor(monitor, () => matchWith(method, "compareMethods", a, b, options));
    const { accuracy, ec, s3, objective } = result.metrics;
    const { seconds, converged, history } = result;
    const measures = { ...(accuracy !== undefined && { accuracy }), ec, s3, objective };
    const remarks = [...warnings, ...result.notes];
    const note = remarks.length > 0 && { note: remarks.join(" ") };
    return { method: label, ...measures, seconds, iterations: history.length, converged, ...note };
  } catch (error) {
    if (error instanceof InputError) return { method: label, note: error.message };
    throw error;
  }
}

/** Runs each method on the same problem, one after the other. Every argument is checked before the first starts. */
export function compareMethods(A: GraphLike, B: GraphLike, options?: Options<typeof COMPARE_OPTIONS>): Comparison[] {
  const { methods, ...shared } = readOptions("compareMethods", COMPARE_OPTIONS, options);
  const problem = problemOf(asGraph(A, "compareMethods: A"), asGraph(B, "compareMethods: B"), shared);
  judgeFor(problem.a, problem.b, shared.truth, shared.homography);
  const entries = (methods ?? USUAL_METHODS).map((contender) => entryOf(contender, shared));
  return entries.map((entry, done) => {
    progress({ task: `compareMethods: ${entry.label}`, fraction: done / entries.length });
    return rowOf(entry, problem);
  });
}
