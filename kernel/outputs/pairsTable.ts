// The table of a matching's pairs, and what the kernel answers for it.
import { asksForDoubtful } from "../figures/rowFilter.ts";
import type { Row } from "../figures/rows.ts";
import type { Graph } from "../graph/graph.ts";
import type { Matching } from "../matching/result.ts";
import { evidenceFor } from "../matching/review/evidence.ts";
import { informativeness } from "../matching/review/queue.ts";
import type { NodeLocation, TableView } from "../protocol/views.ts";
import { type Answerer, offerDetail } from "./detail.ts";
import { savedRows, tableAnswerer } from "./tableContent.ts";

const BYTES_PER_PAIR = 400;

export function pairColumns({ metrics }: Pick<Matching, "metrics">): string[] {
  return ["source", "target", "confidence", ...(metrics.accuracy === undefined ? [] : ["correct"]), "runners-up"];
}

export function pairRow({ pairs, metrics }: Pick<Matching, "pairs" | "metrics">, index: number): Row {
  const { source, target, confidence, correct, runnersUp } = pairs[index];
  const others = runnersUp.map((other) => `${other.target} (${other.confidence.toFixed(2)})`).join(", ");
  const verdict = metrics.accuracy === undefined ? [] : [correct ?? null];
  return [source, target, Number(confidence.toPrecision(6)), ...verdict, others || null];
}

function locate(graph: Graph, name: string): NodeLocation | null {
  const node = graph.nodeNamed(name);
  if (node === undefined || !graph.source || graph.picture) return null;
  return { path: graph.source.path, line: graph.source.lines?.[node] || 1 };
}

function graphBytes({ adjacency, features, picture }: Graph): number {
  return 12 * adjacency.entryCount + (features?.data.byteLength ?? 0) + (picture?.pixels?.length ?? 0);
}

/** Takes the parts that it needs, so that it does not keep the soft plan alive. */
export function pairsAnswerer({ source, target, image, pairs, metrics }: Matching): Answerer {
  const paired = { source, target, image, pairs, metrics };
  let rows: Row[] | undefined;
  const rowsFor = (search: string): Row[] => {
    const all = rows ?? pairs.map((_, index) => pairRow(paired, index));
    rows = all;
    if (!asksForDoubtful(search)) return all;
    const worth = informativeness(paired);
    return [...all.keys()].sort((u, v) => worth[v] - worth[u]).map((u) => all[u]);
  };
  return {
    ...tableAnswerer(pairColumns(paired), rowsFor),
    location: ({ side, name }) => locate(paired[side], name),
    evidence: (request) => evidenceFor(paired, request.source, request.search),
  };
}

export function pairsTable(matching: Matching, room: number, answerer: Answerer): TableView {
  const { source, target } = matching;
  const bytes = graphBytes(source) + graphBytes(target) + BYTES_PER_PAIR * source.nodes;
  const { rows } = savedRows(source.nodes, room, (index) => pairRow(matching, index));
  const id = offerDetail(matching, bytes, answerer);
  return { kind: "table", columns: pairColumns(matching), rows, total: source.nodes, id };
}
