import { SaxesParser } from "saxes";
import { adjacencyOf, Graph } from "../../kernel/graph/graph.ts";
import { Matching } from "../../kernel/matching/result.ts";
import { present } from "../../kernel/outputs/present.ts";
import { unpack } from "../../kernel/protocol/packed.ts";
import { VIEW_MIME_TYPE } from "../../kernel/protocol/session.ts";

export const viewOf = (value) => present(value)[VIEW_MIME_TYPE];
export const numbers = (packed) => [...unpack(packed)];

/** The bytes that an output adds to a notebook, at its depth there and with text split into lines. */
export function savedBytes(bundle) {
  const data = { ...bundle, "text/plain": bundle["text/plain"].split("\n") };
  return Buffer.byteLength(JSON.stringify({ cells: [{ outputs: [{ data }] }] }, undefined, 1));
}

/** Throws unless the text is well-formed XML. */
export function readSvg(svg) {
  const [tags, texts] = [[], []];
  const parser = new SaxesParser();
  parser.on("opentag", (tag) => tags.push(tag));
  parser.on("text", (text) => texts.push(text));
  parser.write(svg).close();
  return { tags, texts };
}

export const pictureOf = (value) => readSvg(present(value)["image/svg+xml"]);

export function graphOf(names, edges, { directed = false, ...parts } = {}) {
  const triplets = { rows: edges.map(([from]) => from), cols: edges.map(([, to]) => to) };
  return new Graph({ names, adjacency: adjacencyOf(names.length, triplets, directed), directed, ...parts });
}

/** A matching with these pairs, as if a method had found them. */
export function matchingOf(a, b, image = a.names.keys(), { judge, ...solution } = {}) {
  const solved = { image: Int32Array.from(image), history: [], converged: true, ...solution };
  return new Matching({ a, b, lambda: 1, seed: 0 }, solved, { method: "given", seconds: 0.5, judge });
}

export const ringOf = (names, parts) =>
  graphOf(
    names,
    names.map((_, k) => [k, (k + 1) % names.length]),
    parts,
  );
