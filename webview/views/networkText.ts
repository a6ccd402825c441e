// A drawing's nodes and edges in words: for a tooltip, and for a CSV file.
import { toCsv } from "../../kernel/figures/csv.ts";
import { edgesAt, type NetworkData } from "../../kernel/figures/networkData.ts";
import { counted, formatNumber } from "../../kernel/figures/numbers.ts";
import { EDGE, TRUTH } from "../../kernel/protocol/views.ts";

export const TRUTH_WORDS = { [TRUTH.right]: "right", [TRUTH.wrong]: "wrong" } as Record<number, string | undefined>;

const STATE_WORDS = ["both", "first", "second"];

export function describe(data: NetworkData, place: number): (string | false)[] {
  const { names, pairing, states, note } = data;
  const edges = edgesAt(data, place);
  const caveat = note !== undefined && "(in the part that is drawn)";
  const [source, target] = [names.source[place], names.target[place]];
  if (!pairing) return [String(source), counted(edges.length, "edge"), caveat];
  if (source === null || target === null) return [String(source ?? target), "no partner"];
  const counts = [0, 0, 0];
  for (const edge of edges) counts[states[edge]]++;
  const verdict = TRUTH_WORDS[pairing.truth[place]];
  return [
    `${source} → ${target}${verdict ? ` (${verdict})` : ""}`,
    `confidence ${formatNumber(pairing.confidence[place], 3)}`,
    `${counts[EDGE.conserved]} of ${counted(counts[EDGE.conserved] + counts[EDGE.sourceOnly], "edge")} conserved`,
    counts[EDGE.targetOnly] > 0 && `${counts[EDGE.targetOnly]} more in the second graph`,
    caveat,
  ];
}

export function edgesCsv({ names, pairing, from, to, states, note }: NetworkData): string {
  if (note) throw new Error('This drawing shows a part only. Run save("file.csv", value) in a cell for the whole.');
  const ends = (own: NetworkData["names"]["source"], edge: number): (string | null)[] => [
    own[from[edge]],
    own[to[edge]],
  ];
  if (!pairing) return toCsv([["source", "target"], ...Array.from(from, (_, edge) => ends(names.source, edge))]);
  const edges = Array.from(states, (state, edge) => [
    ...ends(names.source, edge),
    ...ends(names.target, edge),
    STATE_WORDS[state],
  ]);
  return toCsv([["from", "to", "partner of from", "partner of to", "graph"], ...edges]);
}
