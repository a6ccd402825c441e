// Node attributes as a few classes each, for a drawing to be coloured by.
import { bisectLeft, rollups } from "d3-array";
import { formatNumber, shorten } from "../figures/numbers.ts";
import type { Graph } from "../graph/graph.ts";
import { pack } from "../protocol/packed.ts";
import type { Colouring } from "../protocol/views.ts";

type Value = string | number;

interface Classes extends Pick<Colouring, "labels" | "ordered"> {
  classOf(value: Value): number;
}

const MOST_ATTRIBUTES = 12;
const MOST_CLASSES = 9;
const RANGES = 6;

const isKnown = (value: Value | undefined): value is Value =>
  value !== undefined && value !== "" && !Number.isNaN(value);

/** The commonest values, and one class for all the rest. */
function categories(values: readonly Value[]): Classes | undefined {
  const byName = new Intl.Collator("en", { numeric: true }).compare;
  const counts = rollups(values, (alike) => alike.length, String).sort(([a, m], [b, n]) => n - m || byName(a, b));
  if (counts.length > MOST_CLASSES && counts[0][1] === 1) return undefined;
  const kept = counts.slice(0, counts.length > MOST_CLASSES ? MOST_CLASSES - 1 : undefined).map(([name]) => name);
  kept.sort(byName);
  const others = counts.length - kept.length;
  return {
    labels: [...kept.map((name) => shorten(name, 40)), ...(others > 0 ? [`${others} other values`] : [])],
    ordered: false,
    classOf: (value) => (kept.includes(String(value)) ? kept.indexOf(String(value)) : kept.length),
  };
}

/** Ranges that hold about equally many nodes, so that a few large values do not take all the colours. */
function ranges(values: readonly number[]): Classes {
  const sorted = values.toSorted((a, b) => a - b);
  const tops = [
    ...new Set(Array.from({ length: RANGES }, (_, k) => sorted[Math.ceil(((k + 1) * sorted.length) / RANGES) - 1])),
  ];
  const labels = tops.map((top, k) => {
    const least = sorted.find((value) => k === 0 || value > tops[k - 1]) as number;
    return [...new Set([least, top])].map((value) => formatNumber(value, 3)).join(" to ");
  });
  return { labels, ordered: true, classOf: (value) => bisectLeft(tops, value as number) };
}

/** `nodes` are those in the drawing's places, by graph. Two graphs share the classes of an attribute that both have. */
export function colouringsOf(graphs: readonly Graph[], nodes: readonly (readonly number[])[]): Colouring[] | undefined {
  const colourings: Colouring[] = [];
  for (const name of new Set(graphs.flatMap(({ attributes }) => [...attributes.keys()]))) {
    if (colourings.length === MOST_ATTRIBUTES) break;
    const sides = graphs.map(({ attributes }, side) => {
      const own = attributes.get(name);
      return own && nodes[side].map((node): Value | undefined => own[node]);
    });
    const values = sides.flat().filter(isKnown);
    const isMeasure = values.every((value) => typeof value === "number") && new Set(values).size > MOST_CLASSES;
    const found = isMeasure ? ranges(values as number[]) : categories(values);
    if (!found || values.length === 0) continue;
    const { labels, ordered, classOf } = found;
    const classes = sides.map((own) =>
      own
        ? pack(
            "u8",
            own.map((value) => (isKnown(value) ? classOf(value) : labels.length)),
          )
        : null,
    );
    colourings.push({ name, labels, ordered, classes });
  }
  return colourings.length > 0 ? colourings : undefined;
}
