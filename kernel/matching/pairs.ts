import { InputError } from "../common/errors.ts";
import { throwIfInterrupted, warn } from "../common/monitor.ts";
import { describeValue, isPlainObject } from "../common/options.ts";
import type { Graph } from "../graph/graph.ts";
import { UNMATCHED } from "../numeric/assignment/pairing.ts";
import { Matrix } from "../numeric/matrix.ts";
import { COUNTED_FROM_0, mayCountFrom0, respellers } from "./pairNames.ts";

type Name = string | number;

const NAMES_PER_CHECK = 65_536;

/** A node of each graph by name, with a score in a list of similarities. */
export interface NamedPair {
  readonly source: Name;
  readonly target: Name | null;
  readonly score?: number;
}

/** Rows of `[source, target]` or `{source, target}`, an object from source to target, or an earlier matching. */
export type PairsLike =
  | readonly (NamedPair | readonly Name[])[]
  | Matrix
  | Readonly<Record<string, Name>>
  | { readonly pairs: readonly NamedPair[] };

function isName(value: unknown): value is Name {
  return typeof value === "string" || typeof value === "number";
}

function rowsOf(value: unknown, label: string): readonly unknown[] {
  if (value instanceof Matrix) return value.toArray();
  if (Array.isArray(value)) return value.length > 0 && value.every(isName) ? [value] : value;
  const pairs = (value as { pairs?: unknown } | null)?.pairs;
  if (Array.isArray(pairs)) return pairs;
  if (isPlainObject(value)) return Object.entries(value);
  throw new InputError(
    `${label} must be a list of pairs, such as [["a", "x"], ["b", "y"]]; got ${describeValue(value)}.`,
  );
}

export interface NodePair {
  readonly source: number;
  readonly target: number;
  readonly score: unknown;
}

/** A row with no target is left out. `label` is how errors refer to the list, and `place` counts its rows from 1. */
export function namedRows(
  value: unknown,
  label: string,
): { source: string; target: string; score: unknown; place: number }[] {
  return rowsOf(value, label).flatMap((row, k) => {
    const { source, target, score } = Array.isArray(row)
      ? { source: row[0], target: row[1], score: row[2] }
      : ((row ?? {}) as Partial<NamedPair>);
    if (isName(source) && (target === null || target === "")) return [];
    if (!isName(source) || !isName(target))
      throw new InputError(`${label}: pair ${k + 1} needs a source and a target.`);
    return [{ source: String(source), target: String(target), score, place: k + 1 }];
  });
}

/** Looks up the names. */
export function nodePairs(value: unknown, a: Graph, b: Graph, label: string): NodePair[] {
  const rows = namedRows(value, label);
  const { respell, isShifted } = respellers(
    [a, b],
    [rows.map(({ source }) => source), rows.map(({ target }) => target)],
  );
  if (isShifted) warn(`${label}: ${COUNTED_FROM_0}`);
  return rows.map(({ source, target, score, place }) => {
    const node = (graph: Graph, name: string, which: "first" | "second"): number => {
      const found = graph.nodeNamed(respell[which === "first" ? 0 : 1](name));
      if (found !== undefined) return found;
      throw new InputError(
        `${label}: pair ${place} names ${describeValue(name)}, which is no node of the ${which} graph.`,
      );
    };
    return { source: node(a, source, "first"), target: node(b, target, "second"), score };
  });
}

/** For each node of `a`, its partner or `UNMATCHED`. No node may have two partners. */
export function pairingOf(value: unknown, a: Graph, b: Graph, label: string): Int32Array {
  const pairing = new Int32Array(a.nodes).fill(UNMATCHED);
  const taken = new Uint8Array(b.nodes);
  for (const { source, target } of nodePairs(value, a, b, label)) {
    if (pairing[source] === target) continue;
    const repeated = pairing[source] !== UNMATCHED ? a.names[source] : taken[target] ? b.names[target] : undefined;
    if (repeated !== undefined) throw new InputError(`${label}: ${describeValue(repeated)} is given two partners.`);
    pairing[source] = target;
    taken[target] = 1;
  }
  if (mayCountFrom0(a, b, pairing))
    warn(
      `${label}: the nodes count from 1, but these pairs would fit the graphs better if they counted from 0. If they do, add 1 to each.`,
    );
  return pairing;
}

/** Pairs the nodes whose names are equal. */
export function pairingByNames(sources: readonly string[], targets: readonly string[]): Int32Array {
  const nodeByName = new Map<string, number>();
  targets.forEach((name, node) => {
    if (node % NAMES_PER_CHECK === 0) throwIfInterrupted();
    nodeByName.set(name, node);
  });
  return new Int32Array(sources.length).map((_, node) => {
    if (node % NAMES_PER_CHECK === 0) throwIfInterrupted();
    return nodeByName.get(sources[node]) ?? UNMATCHED;
  });
}
