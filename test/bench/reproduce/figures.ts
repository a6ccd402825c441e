import { Figure } from "../../../kernel/outputs/figure.ts";
import { present } from "../../../kernel/outputs/present.ts";
import { IMAGES } from "./images.ts";
import { meanOf } from "./markdown.ts";
import { YEAST } from "./networks.ts";
import { TRANSITION } from "./transition.ts";

function transitionPlot(store) {
  const series = TRANSITION.rows.map((row) => ({
    name: row === "direct" ? "each β from the start" : "with the transition",
    x: TRANSITION.sets.map(Number),
    y: TRANSITION.sets.map((set) => meanOf(store.cell(TRANSITION, set, row), "cpuSeconds")),
  }));
  return {
    title: "Adaptive softassign of a random n×n matrix",
    x: { label: "n" },
    y: { label: "CPU seconds" },
    series,
  };
}

/** From the first runs of `asm` in Tables 2 and 4. */
function betaPlot(store) {
  const series = [
    [YEAST, "yeast+25"],
    [IMAGES, "leuven"],
  ].flatMap(([part, set]) =>
    store
      .cell(part, set, "asm")
      .slice(0, 1)
      .map(({ betas }) => ({ name: set, y: betas })),
  );
  return { title: "β in ASM, from β₀ = ln n", x: { label: "iteration" }, y: { label: "β / ln n" }, series };
}

/** The title element is what a screen reader says. */
const svgOf = (plot) => present(Figure.plot(plot))["image/svg+xml"].replace(">", `><title>${plot.title}</title>`);

/** File names and SVG text, for the figures that have any data. */
export function figures(store) {
  return Object.entries({ "transition.svg": transitionPlot(store), "beta.svg": betaPlot(store) })
    .filter(([, { series }]) => series.some(({ y }) => y.some(Number.isFinite)))
    .map(([name, plot]) => [name, svgOf(plot)]);
}
