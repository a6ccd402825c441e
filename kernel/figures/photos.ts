// Images with their keypoints, and lines between the pairs.
import { type Numbers, unpack, unpackJson } from "../protocol/packed.ts";
import { type PairedPhotos, type Photo, TRUTH } from "../protocol/views.ts";
import { stack } from "./arrange.ts";
import { type Box, type Drawing, type Mark, mark, type Point, segment } from "./mark.ts";
import { nodeMarks } from "./networkStyle.ts";
import { counted, formatCount } from "./numbers.ts";
import { framed, panelBoxes } from "./panels.ts";
import { isInSample } from "./sampleEdges.ts";
import { key, paragraph } from "./text.ts";
import { COLOURS, PAPER, type Sheet } from "./theme.ts";
import { clamp, type Viewport, WHOLE } from "./viewport.ts";

export interface PhotoPairs {
  readonly photos: readonly Photo[];
  readonly names: readonly (readonly string[])[];
  readonly confidence: Numbers;
  readonly truth: Numbers;
  readonly note?: string;
}

export interface PhotoFilter {
  readonly leastConfidence: number;
  /** The `TRUTH`s that are left out. */
  readonly hidden: ReadonlySet<number>;
  readonly allLines?: boolean;
  /** For each photo. */
  readonly viewports?: readonly Viewport[];
}

export interface PhotoDrawing extends Drawing {
  /** For each photo: its frame, and where its points are, in sight or not. */
  readonly boxes: readonly Box[];
  readonly points: readonly (readonly Point[])[];
}

export interface PhotosDrawing extends PhotoDrawing {
  /** The pairs that pass the filter. */
  readonly shown: readonly number[];
}

type Link = readonly [Point, Point];

/** Bright enough to stand out on a grey image. By `TRUTH`. */
const LINES = [
  { words: "pairs", stroke: "#f5b800" },
  { words: "right", stroke: "#19c9f0" },
  { words: "wrong", stroke: COLOURS.red, dashes: "5 3" },
];
/** More lines than this hide the images. */
export const FEW_LINES = 80;
const TALLEST = 520;

export function photoPairs({ source, target, confidence, truth, note }: PairedPhotos): PhotoPairs {
  const names = [unpackJson(source.names), unpackJson(target.names)];
  const count = names[0].length;
  return { photos: [source, target], names, confidence: unpack(confidence, count), truth: unpack(truth, count), note };
}

/** Hides the pairs that are probably wrong, unless that would leave hardly any. */
export function defaultFilter({ confidence }: PhotoPairs): PhotoFilter {
  const likely = confidence.filter((chance) => chance >= 0.5).length;
  return { leastConfidence: likely >= confidence.length / 10 ? 0.5 : 0, hidden: new Set() };
}

/** The image is dimmed, so that lines show on its bright parts. */
function backdrop({ jpeg }: Photo, { width, height }: Box, { x, y, size }: Viewport): Mark[] {
  const ground = mark("rect", { width, height, fill: "#16181d" });
  if (jpeg === undefined) return [ground];
  const href = `data:image/jpeg;base64,${jpeg}`;
  const place = {
    x: (-x * width) / size || undefined,
    y: (-y * height) / size || undefined,
    width: width / size,
    height: height / size,
  };
  return [ground, mark("image", { ...place, preserveAspectRatio: "none", opacity: 0.8, href })];
}

function layOut(
  photos: readonly Photo[],
  titles: readonly string[],
  sheet: Sheet,
  viewports: readonly Viewport[] = [WHOLE, WHOLE],
): PhotoDrawing {
  const boxes = panelBoxes(
    photos.map(({ width, height }) => height / width),
    titles.length > 0,
    sheet.width,
    TALLEST,
  );
  const points = photos.map((photo, side) => {
    const [{ x, y, width, height }, seen] = [boxes[side], viewports[side]];
    const across = unpack(photo.x);
    const down = unpack(photo.y, across.length);
    const scale = width / photo.width;
    return Array.from(
      across,
      (_, k): Point => [
        x + ((across[k] + 0.5) * scale - seen.x * width) / seen.size,
        y + ((down[k] + 0.5) * scale - seen.y * height) / seen.size,
      ],
    );
  });
  return {
    ...framed(
      boxes.map((box, side) => ({ box, marks: backdrop(photos[side], box, viewports[side]) })),
      titles,
      sheet,
    ),
    boxes,
    points,
  };
}

export function isInside({ x, y, width, height }: Box, [px, py]: Point): boolean {
  return px >= x && px <= x + width && py >= y && py <= y + height;
}

function dots(points: readonly Point[], stroke: string): Mark[] {
  const d = points.map(([x, y]) => segment(x, y, x, y)).join("");
  return [mark("path", { d, stroke, "stroke-width": 3, "stroke-linecap": "round" })];
}

function linkMarks(truth: number, points: readonly Point[], lines: readonly Link[], opacity: number): Mark[] {
  const { stroke, dashes } = LINES[truth];
  const d = lines.map(([from, to]) => segment(...from, ...to)).join("");
  const ends = truth === TRUTH.wrong ? nodeMarks("wrong", points, 2.4, PAPER) : dots(points, stroke);
  return [mark("path", { d, stroke, "stroke-dasharray": dashes, opacity }), ...ends];
}

function pairsKey({ truth }: PhotoPairs, likely: readonly number[], sheet: Sheet): Drawing {
  const sample: Link[] = [
    [
      [3, 8],
      [19, 8],
    ],
  ];
  const entries = LINES.flatMap(({ words }, kind) => {
    const text = `${formatCount(likely.filter((k) => truth[k] === kind).length)} ${words}`;
    return truth.includes(kind) ? { text, sample: linkMarks(kind, sample.flat(), sample, 1) } : [];
  });
  return key(entries, sheet);
}

export function drawPhoto(photo: Photo, sheet: Sheet, viewport = WHOLE): PhotoDrawing {
  const frame = layOut([photo], [], sheet, [viewport]);
  const seen = frame.points[0].filter((point) => isInside(frame.boxes[0], point));
  return { ...frame, marks: [...frame.marks, ...dots(seen, LINES[TRUTH.unknown].stroke)] };
}

export function drawPhotoPairs(
  pairs: PhotoPairs,
  titles: readonly string[],
  filter: PhotoFilter,
  sheet: Sheet,
): PhotosDrawing {
  const { confidence, truth } = pairs;
  const { points, boxes, ...frame } = layOut(pairs.photos, titles, sheet, filter.viewports);
  const endsOf = (k: number): Point[] => points.flatMap((own, side) => (isInside(boxes[side], own[k]) ? [own[k]] : []));
  const likely = [...confidence.keys()].filter((k) => confidence[k] >= Math.fround(filter.leastConfidence));
  const shown = likely.filter((k) => !filter.hidden.has(truth[k]));
  const whole = shown.filter((k) => endsOf(k).length === 2);
  const lined = filter.allLines ? whole : whole.filter((k) => isInSample(k, FEW_LINES / whole.length));
  const links = [TRUTH.unknown, TRUTH.wrong, TRUTH.right].flatMap((kind) => {
    const ends = shown.filter((k) => truth[k] === kind).flatMap(endsOf);
    const lines = lined.filter((k) => truth[k] === kind).map((k): Link => [points[0][k], points[1][k]]);
    return linkMarks(kind, ends, lines, clamp(8 / Math.sqrt(lined.length), 0.25, 0.9));
  });
  const notes = [
    `${formatCount(likely.length)} of ${counted(confidence.length, "pair")} have a confidence of ${filter.leastConfidence} or more.`,
    lined.length < whole.length && `A sample of ${lined.length} is joined by lines.`,
    pairs.note,
  ];
  const caption = paragraph(notes.filter(Boolean).join(" "), sheet);
  const drawing = stack([{ ...frame, marks: [...frame.marks, ...links] }, pairsKey(pairs, likely, sheet), caption]);
  return { ...drawing, boxes, points, shown };
}
