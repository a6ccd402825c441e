import { mark, type Point, segment } from "../../kernel/figures/mark.ts";
import { formatNumber } from "../../kernel/figures/numbers.ts";
import {
  defaultFilter,
  drawPhoto,
  drawPhotoPairs,
  FEW_LINES,
  type PhotosDrawing,
  photoPairs,
} from "../../kernel/figures/photos.ts";
import { type PairedPhotos, type Photo, TRUTH, type ViewHost } from "../../kernel/protocol/views.ts";
import { element } from "../controls/element.ts";
import { range } from "../controls/range.ts";
import { checkbox } from "../controls/toolkit.ts";
import { type Lightable, TRUTH_WORDS } from "./networkView.ts";
import { nearest } from "./pointing.ts";
import { Stage } from "./stage.ts";
import { toolbar } from "./toolbar.ts";

const STOPS = 100;
const REACH = 12;

export function photoView(photo: Photo, host: ViewHost): HTMLElement {
  const stage = new Stage("The image and its keypoints", (sheet) => drawPhoto(photo, sheet));
  return element(
    "div",
    { class: "sa-figure" },
    stage.element,
    toolbar(host, [], { name: "keypoints", picture: () => stage.onPaper() }),
  );
}

export function photosView(view: PairedPhotos, titles: readonly string[], host: ViewHost): Lightable {
  const pairs = photoPairs(view);
  const [sources, targets] = pairs.names;
  const hidden = new Set<number>();
  let { leastConfidence } = defaultFilter(pairs);
  let allLines = false;
  const stage: Stage<PhotosDrawing> = new Stage("Both images, with a line for each pair", (sheet) =>
    drawPhotoPairs(pairs, titles, { leastConfidence, hidden, allLines }, sheet),
  );

  const lightPair = (k: number | undefined, at?: Point): void => {
    if (k === undefined || k < 0 || !stage.drawing) return void stage.light();
    const [from, to] = stage.drawing.points.map((points) => points[k]);
    const stroke = (colour: string, width: number) =>
      mark(
        "g",
        { fill: "none", stroke: colour, "stroke-width": width },
        mark("path", { d: segment(...from, ...to) }),
        ...[from, to].map(([cx, cy]) => mark("circle", { cx, cy, r: 6 })),
      );
    const lines = [
      `${sources[k]} → ${targets[k]}`,
      `confidence ${formatNumber(pairs.confidence[k], 3)}`,
      TRUTH_WORDS[pairs.truth[k]],
    ];
    stage.light([stroke("#000", 4), stroke("#fff", 2)], at && { at, lines });
  };
  stage.onPoint((at, { points, shown }) => {
    const ends = points.flatMap((side) => shown.map((k) => ({ k, end: side[k] })));
    lightPair(nearest(ends, ({ end }) => end, at, REACH)?.k, at);
  });

  const reading = element("output", { "aria-hidden": "true" }, leastConfidence.toFixed(2));
  const least = range("Least confidence, in percent", STOPS, leastConfidence * STOPS, (stop) => {
    leastConfidence = stop / STOPS;
    reading.textContent = leastConfidence.toFixed(2);
    stage.redraw();
  });
  const switchFor = (truth: number, label: string): HTMLElement | false =>
    pairs.truth.includes(truth) &&
    checkbox(label, true, (checked) => {
      if (checked) hidden.delete(truth);
      else hidden.add(truth);
      stage.redraw();
    });
  const filter = element("label", { class: "sa-filter" }, "Confidence ≥", least, reading);
  const lines = checkbox("All lines", allLines, (checked) => {
    allLines = checked;
    stage.redraw();
  });
  const controls = [
    filter,
    sources.length > FEW_LINES && lines,
    switchFor(TRUTH.right, "Right"),
    switchFor(TRUTH.wrong, "Wrong"),
  ];
  const tools = toolbar(host, controls, { name: "matched-images", picture: () => stage.onPaper() });
  return {
    element: element("div", { class: "sa-figure sa-photos" }, stage.element, tools),
    light: (source) => lightPair(source === undefined ? undefined : sources.indexOf(source)),
  };
}
