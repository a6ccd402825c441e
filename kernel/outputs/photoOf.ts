// Graphs from images, drawn on a smaller copy of the image.
import jpeg from "jpeg-js";
import { counted } from "../figures/numbers.ts";
import type { Graph, GraphPicture } from "../graph/graph.ts";
import type { Matching } from "../matching/result.ts";
import { UNMATCHED } from "../numeric/assignment/pairing.ts";
import { pack, packJson } from "../protocol/packed.ts";
import type { PairedPhotos, Photo } from "../protocol/views.ts";
import { truthOf } from "./networkOf.ts";

export type ImageGraph = Graph & { readonly picture: GraphPicture };

const LONGEST_SIDE = 720;
const JPEG_BYTES = 85_000;
const JPEG_QUALITY = 65;
const MOST_POINTS = 3000;

export function isImageGraph(graph: Graph): graph is ImageGraph {
  return graph.picture !== undefined;
}

/** Each pixel is the mean of those that it covers. */
function shrunk({ width, height }: GraphPicture, pixels: Uint8Array, side: number): jpeg.RawImageData<Uint8Array> {
  const scale = Math.min(side / Math.max(width, height), 1);
  const [cols, rows] = [Math.ceil(width * scale), Math.ceil(height * scale)];
  const [sums, counts] = [new Float64Array(rows * cols), new Int32Array(rows * cols)];
  for (let y = 0; y < height; y++) {
    const rowStart = Math.floor((y * rows) / height) * cols;
    for (let x = 0; x < width; x++) {
      const cell = rowStart + Math.floor((x * cols) / width);
      sums[cell] += pixels[y * width + x];
      counts[cell]++;
    }
  }
  const data = new Uint8Array(4 * rows * cols);
  for (let k = 0; k < data.length; k++) data[k] = sums[k >> 2] / counts[k >> 2];
  return { width: cols, height: rows, data };
}

function jpegOf(picture: GraphPicture, room: number): string | undefined {
  if (!picture.pixels) return undefined;
  for (let side = LONGEST_SIDE * Math.sqrt(room); ; side *= 0.75) {
    const { data } = jpeg.encode(shrunk(picture, picture.pixels, side), JPEG_QUALITY);
    if (data.length <= JPEG_BYTES * room || side < 64) return data.toString("base64");
  }
}

function photoWith({ picture, names }: ImageGraph, nodes: readonly number[], room: number): Photo {
  const { width, height } = picture;
  const [x, y] = [picture.x, picture.y].map((along) =>
    pack(
      "f32",
      nodes.map((node) => along[node]),
    ),
  );
  return { width, height, jpeg: jpegOf(picture, room), x, y, names: packJson(nodes.map((node) => names[node])) };
}

export function photoOf(graph: ImageGraph, room: number): Photo {
  return photoWith(graph, [...graph.names.keys()].slice(0, Math.ceil(2 * MOST_POINTS * room)), room);
}

export function pairedPhotosOf(matching: Matching, source: ImageGraph, target: ImageGraph, room: number): PairedPhotos {
  const { image: pairing, confidence } = matching;
  const matched = [...pairing.keys()].filter((node) => pairing[node] !== UNMATCHED);
  const kept = matched.sort((a, b) => confidence[b] - confidence[a]).slice(0, Math.ceil(MOST_POINTS * room));
  return {
    source: photoWith(source, kept, room),
    target: photoWith(
      target,
      kept.map((node) => pairing[node]),
      room,
    ),
    confidence: pack(
      "f32",
      kept.map((node) => confidence[node]),
    ),
    truth: pack(
      "u8",
      kept.map((node) => truthOf(matching, node)),
    ),
    note: kept.length < matched.length ? `They are the surest of ${counted(matched.length, "pair")}.` : undefined,
  };
}
