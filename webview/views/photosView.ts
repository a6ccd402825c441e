import { mark, type Point, segment } from "../../kernel/figures/mark.ts";
import { formatNumber } from "../../kernel/figures/numbers.ts";
import {
  defaultFilter,
  drawPhoto,
  drawPhotoPairs,
  FEW_LINES,
  isInside,
  type PhotoDrawing,
  type PhotosDrawing,
  photoPairs,
} from "../../kernel/figures/photos.ts";
import { centredOn } from "../../kernel/figures/viewport.ts";
import { unpack } from "../../kernel/protocol/packed.ts";
import { type PairedPhotos, type Photo, TRUTH } from "../../kernel/protocol/views.ts";
import { element } from "../controls/element.ts";
import { range } from "../controls/range.ts";
import { type Context, inside, remembered } from "./context.ts";
import { TRUTH_WORDS } from "./networkText.ts";
import type { Lightable } from "./networkView.ts";
import { nearest } from "./pointing.ts";
import { Stage } from "./stage.ts";
import { type Toggle, toggle, toolbar } from "./toolbar.ts";
import { Zoom, zoomButtons } from "./zoom.ts";

const STOPS = 100;
const REACH = 12;
const DEEPEST_ZOOM = 1 / 16;
const CHOSEN_ZOOM = 1 / 4;
const KEYS = "Plus and minus zoom; arrow keys pan.";

export function photoView(photo: Photo, context: Context): HTMLElement {
  const stage: Stage<PhotoDrawing> = new Stage(`The image and its keypoints. ${KEYS}`, (sheet) =>
    drawPhoto(photo, sheet, zoom.viewport),
  );
  const zoom: Zoom<PhotoDrawing> = new Zoom(context, stage, ({ boxes }) => boxes, DEEPEST_ZOOM);
  stage.onArrow((across, down) => zoom.pan(across / 5, down / 5));
  const tools = toolbar(context.host, zoomButtons(zoom), { name: "keypoints", picture: () => stage.onPaper() });
  return element("div", { class: "sa-figure" }, stage.element, tools);
}

export function photosView(view: PairedPhotos, titles: readonly string[], context: Context): Lightable {
  const pairs = photoPairs(view);
  const [sources, targets] = pairs.names;
  const least = remembered<number | undefined>(context, "least confidence", undefined);
  const chosen = remembered<string | undefined>(context, "chosen", undefined);
  const leastConfidence = (): number => least.value ?? defaultFilter(pairs).leastConfidence;
  const redraw = (): void => stage.redraw();
  const allLines = toggle(context, "All lines", false, redraw);
  const verdicts = new Map<number, Toggle>([
    [TRUTH.right, toggle(context, "Right", true, redraw)],
    [TRUTH.wrong, toggle(context, "Wrong", true, redraw)],
  ]);
  const stage: Stage<PhotosDrawing> = new Stage(`Both images, with a line for each pair. ${KEYS}`, (sheet) => {
    const hidden = new Set([...verdicts.keys()].filter((truth) => !verdicts.get(truth)?.isOn()));
    const viewports = zooms.map(({ viewport }) => viewport);
    return drawPhotoPairs(
      pairs,
      titles,
      { leastConfidence: leastConfidence(), hidden, allLines: allLines.isOn(), viewports },
      sheet,
    );
  });
  // A point and its partner may be anywhere in their images, so each image zooms on its own.
  const zooms: Zoom<PhotosDrawing>[] = [0, 1].map(
    (side) => new Zoom(inside(context, side), stage, ({ boxes }) => [boxes[side]], DEEPEST_ZOOM),
  );
  stage.onArrow((across, down) => {
    for (const zoom of zooms) zoom.pan(across / 5, down / 5);
  });

  const lightPair = (pointed?: number, at?: Point): void => {
    const k = pointed ?? sources.indexOf(chosen.value as string);
    if (k < 0 || !stage.drawing) return void stage.light();
    const { points, boxes } = stage.drawing;
    const ends = points.flatMap((own, side) => (isInside(boxes[side], own[k]) ? [own[k]] : []));
    const stroke = (colour: string, width: number) =>
      mark(
        "g",
        { fill: "none", stroke: colour, "stroke-width": width },
        mark("path", { d: ends.length === 2 ? segment(...ends[0], ...ends[1]) : "" }),
        ...ends.map(([cx, cy]) => mark("circle", { cx, cy, r: 6 })),
      );
    const lines = [
      `${sources[k]} → ${targets[k]}`,
      `confidence ${formatNumber(pairs.confidence[k], 3)}`,
      TRUTH_WORDS[pairs.truth[k]],
    ];
    stage.light([stroke("#000", 4), stroke("#fff", 2)], at && pointed !== undefined ? { at, lines } : undefined);
  };
  stage.onPoint(
    (at, { points, boxes, shown }) => {
      const side = boxes.findIndex((box) => isInside(box, at));
      lightPair(side < 0 ? undefined : nearest(shown, (k) => points[side][k], at, REACH), at);
    },
    () => lightPair(),
  );
  stage.element.addEventListener("painted", () => lightPair());

  const reading = element("output", { "aria-hidden": "true" }, leastConfidence().toFixed(2));
  const slider = range("Least confidence, in percent", STOPS, leastConfidence() * STOPS, (stop) => {
    least.value = stop / STOPS;
    reading.textContent = least.value.toFixed(2);
    redraw();
  });
  const controls = [
    ...zoomButtons(...zooms),
    element("label", { class: "sa-filter" }, "Confidence ≥", slider, reading),
    sources.length > FEW_LINES && allLines.control,
    ...[...verdicts].map(([truth, { control }]) => pairs.truth.includes(truth) && control),
  ];
  const tools = toolbar(context.host, controls, { name: "matched-images", picture: () => stage.onPaper() });
  return {
    element: element("div", { class: "sa-figure sa-photos" }, stage.element, tools),
    light: (source) => lightPair(source === undefined ? undefined : sources.indexOf(source)),
    choose(source, stays) {
      const k = sources.indexOf(source);
      chosen.value = source;
      if (k < 0 || stays) return lightPair();
      for (const [side, { x, y, width, height }] of pairs.photos.entries())
        zooms[side].show(centredOn(unpack(x)[k] / width, unpack(y)[k] / height, CHOSEN_ZOOM));
    },
  };
}
