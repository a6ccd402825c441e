// Numbers that describe each node's surroundings, from its own edges out to a few hops away.
import { throwIfInterrupted } from "../../common/monitor.ts";
import { parallel, split } from "../../numeric/runtime/parallel.ts";
import { routines } from "../../numeric/runtime/runtime.ts";
import { type Block, type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";
import { byNode, type LinkBlock } from "./linkBlock.ts";

export interface StructureKinds {
  readonly triangles: boolean;
  /** How many directions have weights to describe: none, one or two. */
  readonly directions: number;
}

/** How far from a node its description looks. Beyond this, little but noise is added. The walks fill one quartet. */
const HOPS = 4;
const WEIGHT_HOPS = 2;

/** Fills a table column by column. Numbers are worked out four at a time, in two quartets that take turns. */
class Describer {
  private column = 0;
  private own: number;
  private spare: number;

  constructor(
    workspace: Workspace,
    private readonly links: LinkBlock,
    private readonly table: Block,
  ) {
    [this.own, this.spare] = [0, 1].map(() => workspace.floats(4 * links.nodes, 32).byteOffset);
  }

  /** Shapes of the degree, and the number of walks of each length. */
  degrees(workspace: Workspace): void {
    const { links } = this;
    const [job, entrywise] = [byNode(links), split(links.nodes, 16)];
    let walks = workspace.floats(4 * links.nodes, 32).byteOffset;
    parallel("describeDegrees", entrywise, links.address, this.own, walks);
    this.spread(4, HOPS);
    parallel("flattenQuartet", entrywise, walks, 1, this.own);
    this.append(0, 1);
    for (let hop = 0; hop < HOPS; hop++) {
      parallel("extendWalks", job, links.address, walks, this.spare);
      [walks, this.spare] = [this.spare, walks];
    }
    parallel("flattenQuartet", entrywise, walks, 0, this.own);
    this.append(0, HOPS);
  }

  /** A stray edge is seldom in a triangle, so these are steady where the degrees are not. */
  triangles(counts: Float32Array): void {
    parallel("describeTriangles", byNode(this.links), this.links.address, counts.byteOffset, this.own);
    this.append(3, 1);
    this.spread(3, HOPS, counts, 1);
  }

  weights(weights: Float32Array): void {
    parallel("describeWeights", byNode(this.links), this.links.address, weights.byteOffset, this.own);
    this.spread(3, WEIGHT_HOPS, weights);
  }

  /** Appends the first `count` numbers, then their means over the neighbours, the means of those, and so on. */
  private spread(count: number, hops: number, weights?: Float32Array, cap = Number.POSITIVE_INFINITY): void {
    this.append(0, count);
    for (let hop = 0; hop < hops; hop++) {
      parallel(
        "spreadQuartet",
        byNode(this.links),
        this.links.address,
        weights?.byteOffset ?? 0,
        cap,
        this.own,
        this.spare,
      );
      [this.own, this.spare] = [this.spare, this.own];
      this.append(0, count);
    }
  }

  /** Scores relative to the graph's own mean and spread make a denser copy comparable. */
  private append(first: number, count: number): void {
    throwIfInterrupted();
    const { cols, data } = this.table;
    for (let k = first; k < first + count; k++)
      routines().standardiseInto(this.links.nodes, this.own + 4 * k, data.byteOffset + 4 * this.column++, cols);
  }
}

export function emptyTable(workspace: Workspace, nodes: number, { triangles, directions }: StructureKinds): Block {
  return workspace.block(
    nodes,
    5 * (HOPS + 1) + (triangles ? 1 + 3 * (HOPS + 1) : 0) + 3 * (WEIGHT_HOPS + 1) * directions,
    32,
  );
}

/** Fills a row of the table for each node. `triangles` lie in a workspace. */
export function describeInto(table: Block, links: LinkBlock, kinds: StructureKinds, triangles?: Float32Array): void {
  withWorkspace((workspace) => {
    const describer = new Describer(workspace, links, table);
    describer.degrees(workspace);
    if (kinds.triangles) describer.triangles(triangles ?? workspace.zeros(Float32Array, links.neighbours.length));
    for (const weights of [links.forward, links.backward].slice(0, kinds.directions))
      describer.weights(weights as Float32Array);
  });
}
