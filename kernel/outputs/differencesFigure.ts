// What differs between two graphs: the counts, both graphs in one layout, and the list.
import { formatCount } from "../figures/numbers.ts";
import { differenceRows } from "../formats/side/differenceRows.ts";
import { Differences } from "../matching/differences/differences.ts";
import type { Fact, View } from "../protocol/views.ts";
import { comparisonFacts, weightsView } from "./comparisonContent.ts";
import { Figure } from "./figure.ts";
import { factsText, sideTitles } from "./graphContent.ts";
import { pairedNetworkOf } from "./networkOf.ts";
import { tableContent } from "./tableContent.ts";
import { lines, printable } from "./textTable.ts";

export function differencesFigure(found: Differences): Figure {
  const { matching, notes, conserved, onlyInA, onlyInB } = found;
  const comparison = Differences.comparisonOf(found);
  const sides = sideTitles(matching);
  const title = `What differs, by ${matching.method === "names" ? "name" : "the matching"}`;
  const facts: Fact[] = [
    { label: "unchanged edges", value: formatCount(conserved) },
    ...comparisonFacts(comparison),
    { label: "nodes only in A", value: formatCount(onlyInA.length) },
    { label: "nodes only in B", value: formatCount(onlyInB.length) },
  ];
  const [headings, ...cells] = differenceRows(found);
  const rows = cells.map((row) =>
    row.map((cell, k) => (headings[k] === "confidence" ? Number(Number(cell).toFixed(3)) : cell)),
  );
  const table =
    rows.length > 0
      ? tableContent({ columns: headings.map(String), rows }, found)
      : Figure.notice("Nothing differs.", "pass");
  return new Figure({
    text: () =>
      lines(
        printable(`${title}: ${sides.join(" → ")}`),
        ...notes.map((note) => printable(`Note: ${note}`)),
        factsText(facts),
        table.text(),
      ),
    view(room) {
      const drawing: View = {
        kind: "graph",
        title: "",
        facts: [],
        notes: [],
        sides,
        drawing: pairedNetworkOf(matching, room / 2),
      };
      const warnings = notes.map((note) => Figure.notice(note, "warning").view());
      const items = [...warnings, drawing, table.view(room / 2), weightsView(comparison, room / 4)];
      return { kind: "group", direction: "column", title, facts, items: items.filter((item) => item !== undefined) };
    },
  });
}
