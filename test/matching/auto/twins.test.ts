import { expect, test } from "vitest";
import { erdosRenyi } from "../../../kernel/graph/generators.ts";
import { firstTwins } from "../../../kernel/matching/auto/colours.ts";
import { loadLinks } from "../../../kernel/matching/auto/linkBlock.ts";
import { withWorkspace } from "../../../kernel/numeric/runtime/workspace.ts";

test.each([0.1, 0.5, 0.9])("twins are the nodes whose swap changes no edge, at density %d", (p) => {
  for (let seed = 0; seed < 20; seed++) {
    const { adjacency, names } = erdosRenyi(7, p, { seed });
    const nodes = [...names.keys()];
    const alike = (u, v) => nodes.every((w) => w === u || w === v || adjacency.get(u, w) === adjacency.get(v, w));
    const twins = withWorkspace((workspace) => firstTwins(loadLinks(workspace, { matrix: adjacency }, true)));
    expect([...twins]).toEqual(nodes.map((u) => nodes.find((v) => alike(u, v))));
  }
});
