// `save`: a picture of any value that has one, or else its data.
import { InputError } from "../../common/errors.ts";
import { describeValue, type Options, readOptions } from "../../common/options.ts";
import { partsOf } from "../../figures/parts.ts";
import { fileDrawing, paperSize, svgFile } from "../../figures/picture.ts";
import { formatFor, isPictureName, SAVING } from "../../formats/extensions.ts";
import { save as saveData, writeFile } from "../../formats/save.ts";
import type { View } from "../../protocol/views.ts";
import { Figure } from "../figure.ts";
import { figureOf } from "../figureOf.ts";
import { PICTURE_OPTIONS, type PictureSettings, pixelsOf } from "./options.ts";
import { rasterise } from "./rasterise.ts";

export type SaveOptions = Options<typeof PICTURE_OPTIONS>;

/** Times what a notebook keeps. With more, a matrix would have more dots than its picture has pixels. */
const FILE_ROOM = 4;

function viewToDraw(path: string, value: unknown, { part }: PictureSettings): View {
  const view = figureOf(value).view(FILE_ROOM);
  if (view.kind === "text" && !view.verdict) {
    throw new InputError(
      `Cannot write ${path}: ${describeValue(value)} is shown as text, and has no picture. For numbers, use plot, bars or histogram.`,
    );
  }
  const parts = partsOf(view);
  if (part && !parts.includes(part)) {
    const others = parts.length > 0 ? `It has ${parts.map((other) => `"${other}"`).join(", ")}.` : "It has no parts.";
    throw new InputError(`Cannot write ${path}: this view has no "${part}". ${others}`);
  }
  return view;
}

function savePicture(path: string, value: unknown, settings: PictureSettings): void {
  const format = formatFor(path, SAVING.figure);
  const width = pixelsOf(settings.width);
  const drawing = fileDrawing(viewToDraw(path, value, settings), { ...settings, width });
  const svg = svgFile(drawing, width);
  const contents = format === "svg" ? svg : rasterise(path, svg, paperSize(drawing, width), settings);
  writeFile(path, () => contents);
}

/** Writes a value in the format of the extension: its view as .svg or .png, or else its data. A last ".gz" compresses it. */
export function save(path: string, value: unknown, options?: SaveOptions): void {
  if (typeof path === "string" && (isPictureName(path) || value instanceof Figure)) {
    savePicture(path, value, readOptions("save", PICTURE_OPTIONS, options));
    return;
  }
  // A third argument has always been let through, such as the index that `forEach` passes.
  const misplaced = Object.keys(PICTURE_OPTIONS).find((name) => Object(options)[name] !== undefined);
  if (misplaced) throw new InputError(`save: the option "${misplaced}" is for a picture, which is .svg or .png.`);
  saveData(path, value);
}
