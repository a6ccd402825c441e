import { createHash } from "node:crypto";
import { throwIfInterrupted } from "../common/monitor.ts";
import type { Graph, Lineage } from "./graph.ts";

/** A graph that descends from no other is its own ancestor. The fingerprint is by content, so it survives a reload. */
export function lineageOf({ lineage, names, adjacency }: Graph): Lineage {
  if (lineage) return lineage;
  throwIfInterrupted();
  const hash = createHash("sha1").update(JSON.stringify(names));
  return {
    ancestor: hash.update(adjacency.starts).update(adjacency.indices).update(adjacency.values).digest("hex"),
    names,
  };
}

export function areRelated(a: Graph, b: Graph): boolean {
  return (a.lineage !== undefined || b.lineage !== undefined) && lineageOf(a).ancestor === lineageOf(b).ancestor;
}

/** The names from before any shuffle. */
export function originalNames(graph: Graph): readonly string[] {
  return graph.lineage?.names ?? graph.names;
}
