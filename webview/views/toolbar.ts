import type { Drawing } from "../../kernel/figures/mark.ts";
import { svgFile } from "../../kernel/figures/picture.ts";
import type { SavedFile, ViewHost } from "../../kernel/protocol/views.ts";
import { type Child, element } from "../controls/element.ts";
import { select } from "../controls/select.ts";
import { button, checkbox } from "../controls/toolkit.ts";
import { type Context, remembered } from "./context.ts";

export interface Exports {
  /** The file's name, without its extension. */
  readonly name: string;
  /** In place of "Save". */
  readonly verb?: string;
  picture?(): Drawing;
  /** Throws a message for the reader where the data cannot be had. */
  csv?(): string | Promise<string>;
}

/** Sharp enough for print. */
const PNG_SCALE = 2;

async function pngOf(svg: string): Promise<string> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = element("canvas", { width: PNG_SCALE * image.width, height: PNG_SCALE * image.height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png").split(",")[1];
}

function saveButtons({ save }: ViewHost, { name, verb = "Save", picture, csv }: Exports): HTMLElement | undefined {
  if (!save) return undefined;
  const problem = element("span", { class: "sa-problem", role: "alert" });
  const stem =
    name
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 60) || "figure";
  const saver = (
    format: string,
    encoding: SavedFile["encoding"],
    make: () => string | Promise<string>,
  ): HTMLElement => {
    const run = async (): Promise<void> => {
      problem.textContent = "";
      try {
        save({ name: `${stem}.${format.toLowerCase()}`, encoding, contents: await make() });
      } catch (error) {
        problem.textContent = (error as Error).message;
      }
    };
    return button(format, run, { appearance: "icon", description: `${verb} as ${format}` });
  };
  return element(
    "span",
    { class: "sa-save" },
    element("span", { "aria-hidden": "true" }, verb),
    picture && saver("SVG", "utf8", () => svgFile(picture())),
    picture && saver("PNG", "base64", () => pngOf(svgFile(picture()))),
    csv && saver("CSV", "utf8", csv),
    problem,
  );
}

export function toolbar(host: ViewHost, controls: readonly Child[], exports?: Exports): HTMLElement {
  return element("div", { class: "sa-toolbar" }, ...controls, exports && saveButtons(host, exports));
}

export interface Toggle {
  readonly control: HTMLElement;
  isOn(): boolean;
}

/** A checkbox that the context remembers, for as long as its default stays the same. */
export function toggle(context: Context, label: string, byDefault: boolean, onChange: () => void): Toggle {
  const choice = remembered(context, `${label} ${byDefault}`, byDefault);
  const control = checkbox(label, choice.value, (checked) => {
    choice.value = checked;
    onChange();
  });
  return { control, isOn: () => choice.value };
}

/** A list that the context remembers, for as long as it offers the same choice. The first is the default. */
export function menu<Item extends string>(
  context: Context,
  label: string,
  items: readonly Item[],
  onChange: () => void,
): { control: HTMLSelectElement; chosen(): Item } {
  const choice = remembered(context, label, items[0]);
  const chosen = (): Item => (items.includes(choice.value) ? choice.value : items[0]);
  const control = select(label, items, items.indexOf(chosen()), (index) => {
    choice.value = items[index];
    onChange();
  });
  return { control, chosen };
}

/** A part that the reader can fold away. */
export function section(context: Context, title: string, body: HTMLElement): HTMLElement {
  const isOpen = remembered(context, `${title} is open`, true);
  const details = element("details", { open: isOpen.value ? "" : undefined }, element("summary", {}, title), body);
  details.addEventListener("toggle", () => {
    isOpen.value = details.open;
  });
  return details;
}
