// Pajek's .net (Batagelj and Mrvar, the Pajek manual): *Vertices, then *Arcs, *Edges, their lists, or a *Matrix.

import { isDecimal } from "../../common/csv.ts";
import { counted } from "../../common/wording.ts";
import type { Graph } from "../../graph/graph.ts";
import { decodeEntities, encodeEntities } from "../input/entities.ts";
import type { InputFile } from "../input/inputFile.ts";
import { Lines, wordsOf } from "../input/lines.ts";
import { countOf, indexOf, weightOf } from "../input/numbers.ts";
import { quote } from "../input/wording.ts";
import { checkDeclaredCount } from "./declaredCount.ts";
import { edgesOf } from "./edgesOf.ts";
import { GraphBuilder, type Reading } from "./graphBuilder.ts";

/** Reads the lines under one heading. */
interface Section {
  add(text: string, line: number): void;
  end?(count: number, lastLine: number): void;
}

/** The keywords that say how an edge is drawn; they may follow its ends with no weight between. */
const DRAWING = /^([wcpsal]|[hka][12]|ap|lp|lr|lphi|lc|la|fos|font|\[.*)$/i;

const fieldsOf = (text: string): string[] =>
  Array.from(text.matchAll(/"(.*?)"(?=\s|$)|\S+/g), ([word, inner]) => inner ?? word);

class PajekReader {
  private readonly builder: GraphBuilder;
  private nodes = -1;
  /** How many of the nodes are of the first kind, in a two-mode network. */
  private firstMode = 0;
  private listedNodes = 0;
  private direction?: Reading["direction"];

  constructor(private readonly file: InputFile) {
    this.builder = new GraphBuilder(file);
  }

  read(): Graph {
    const { file } = this;
    const lines = new Lines(file, "%#");
    let section: Section | undefined;
    let count = 0;
    for (let text = lines.next(); text !== undefined; text = lines.next()) {
      if (text[0] !== "*") {
        section?.add(text, lines.number);
        count++;
        continue;
      }
      const [heading, ...rest] = wordsOf(text.slice(1).trim());
      if (this.nodes >= 0 && /^(network|vertices|partition|vector|permutation|cluster|hierarchy)$/i.test(heading)) {
        file.warn(`Read the first network, and nothing from line ${lines.number} on.`);
        break;
      }
      section?.end?.(count, lines.number);
      [section, count] = [this.startSection(heading, rest, lines.number), 0];
    }
    section?.end?.(count, lines.number);
    if (this.nodes < 0) file.fail("it has no *Vertices line.");
    if (!this.direction && this.listedNodes > 0 && this.listedNodes < this.nodes) {
      file.fail(
        `the file ends after ${this.listedNodes} of the ${counted(this.nodes, "vertex", "vertices")} declared.`,
        lines.number,
      );
    }
    return this.builder.finish({ format: "pajek", direction: this.direction ?? "undirected", label: "label" });
  }

  private startSection(heading: string, rest: readonly string[], line: number): Section | undefined {
    const { file } = this;
    const kind = heading.toLowerCase();
    if (kind === "network") return undefined;
    if (kind === "vertices") return this.vertices(rest, line);
    if (!/^((arcs|edges)(list)?|matrix)$/.test(kind))
      file.fail(`the section ${quote(`*${heading}`)} is not known.`, line);
    if (this.nodes < 0) file.fail(`*${heading} comes before *Vertices.`, line);
    if (kind === "matrix") return this.matrix();
    const directed = kind.startsWith("arcs");
    this.direction ??= directed ? "directed" : "undirected";
    if (kind.endsWith("list")) return { add: (text, at) => this.addNeighbours(wordsOf(text), directed, at) };
    return {
      add: (text, at) => this.addEdge(wordsOf(text), directed, at),
      end: (count) => checkDeclaredCount(file, rest[0], count, "edge", line),
    };
  }

  private vertices([count, firstMode]: readonly string[], line: number): Section {
    const { file, builder } = this;
    this.nodes = countOf(file, count, "the number of vertices", line);
    this.firstMode = /^\d+$/.test(firstMode ?? "") ? Math.min(Number(firstMode), this.nodes) : 0;
    builder.numberNodes(this.nodes, line);
    for (let node = 0; this.firstMode > 0 && node < this.nodes; node++)
      builder.attributes.set(node, "mode", node < this.firstMode ? "1" : "2", true);
    return { add: (text, at) => this.addVertex(text, at) };
  }

  private addVertex(text: string, line: number): void {
    const { attributes } = this.builder;
    if (text.length > 10_000) this.file.fail("this line is too long for a vertex.", line);
    if (/^\S+\s+"[^"]*$/.test(text)) this.file.fail("a quotation mark opens here and never closes.", line);
    const [position, label, ...rest] = fieldsOf(text);
    const node = this.vertex(position, line);
    this.listedNodes++;
    this.builder.placeNode(node, line);
    if (label !== undefined) attributes.set(node, "label", decodeEntities(label.replaceAll('\\"', '"')), true);
    for (const axis of ["x", "y", "z"])
      if (isDecimal(rest[0] ?? "")) attributes.set(node, axis, rest.shift() as string);
    if (rest.length % 2 === 1) attributes.set(node, "shape", rest.shift() as string);
    for (let k = 0; k < rest.length; k += 2) if (rest[k] !== "label") attributes.set(node, rest[k], rest[k + 1]);
  }

  private vertex(word: string | undefined, line: number): number {
    return indexOf(this.file, word, "vertex", this.nodes, line);
  }

  private addEdge([source, target, third]: readonly string[], directed: boolean, line: number): void {
    const hasWeight = third !== undefined && !DRAWING.test(third) && this.file.settings.weighted !== false;
    this.builder.edge(
      this.vertex(source, line),
      this.vertex(target, line),
      hasWeight ? weightOf(this.file, third, line) : undefined,
      directed,
    );
  }

  private addNeighbours([source, ...targets]: readonly string[], directed: boolean, line: number): void {
    const from = this.vertex(source, line);
    // Pajek ignores the sign of a neighbour's number.
    for (const target of targets)
      this.builder.edge(from, this.vertex(target.replace(/^-/, ""), line), undefined, directed);
  }

  /** In a two-mode network the rows are the first kind of node, and the columns the second. */
  private matrix(): Section {
    const { file, builder, nodes, firstMode } = this;
    const [rows, cols] = [firstMode || nodes, nodes - firstMode];
    this.direction = firstMode > 0 ? "undirected" : "unlessSymmetric";
    let filled = 0;
    const add = (text: string, line: number): void => {
      for (const word of wordsOf(text)) {
        if (filled === rows * cols) file.fail(`there is more after the ${rows}×${cols} matrix declared.`, line);
        const weight = weightOf(file, word, line);
        if (weight !== 0) builder.edge(Math.floor(filled / cols), firstMode + (filled % cols), weight);
        filled++;
      }
    };
    const end = (_count: number, line: number): void => {
      if (filled < rows * cols)
        file.fail(`the matrix ends after ${counted(filled, "entry", "entries")}, and should be ${rows}×${cols}.`, line);
    };
    return { add, end };
  }
}

export const readPajek = (file: InputFile): Graph => new PajekReader(file).read();

export function* writePajek(graph: Graph): Iterable<string> {
  yield `*Vertices ${graph.nodes}\n`;
  for (const [node, name] of graph.names.entries())
    yield `${node + 1} "${encodeEntities(name, /["\\\n\r\u2028\u2029]|&(?=#?\w+;)/g)}"\n`;
  yield graph.directed ? "*Arcs\n" : "*Edges\n";
  for (const [from, to, weight] of edgesOf(graph)) yield `${from + 1} ${to + 1}${graph.weighted ? ` ${weight}` : ""}\n`;
}
