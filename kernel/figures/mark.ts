// Drawings as plain trees. Data only ever becomes an attribute's value or a text node, so no name can become markup.

export type Attributes = Readonly<Record<string, string | number | undefined>>;

export interface Mark {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children: readonly (Mark | string)[];
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly marks: readonly Mark[];
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export type Point = readonly [x: number, y: number];

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

export function mark(tag: string, attributes: Attributes, ...children: (Mark | string)[]): Mark {
  return { tag, attributes, children };
}

export function group(attributes: Attributes, children: readonly Mark[]): Mark {
  return { tag: "g", attributes, children };
}

/** Marks in the box's own coordinates, cut off at its edges. */
export function clipped(box: Box, children: readonly Mark[]): Mark {
  return { tag: "svg", attributes: { ...box }, children };
}

export function round(value: number): number {
  return Math.round(value * 10) / 10;
}

export function segment(x1: number, y1: number, x2: number, y2: number): string {
  return `M${round(x1)} ${round(y1)}l${round(x2 - x1)} ${round(y2 - y1)}`;
}

export function attributeText(value: string | number): string {
  return typeof value === "number" ? String(Math.round(value * 100) / 100) : value;
}

/** XML cannot hold control characters or half a surrogate pair, even escaped. */
function escapeXml(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd").replace(/[<>&"']/g, (c) => `&#${c.charCodeAt(0)};`);
}

export function toXml(node: Mark | string): string {
  if (typeof node === "string") return escapeXml(node);
  const attributes = Object.entries(node.attributes)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${escapeXml(attributeText(value))}"`))
    .join("");
  if (node.children.length === 0) return `<${node.tag}${attributes}/>`;
  return `<${node.tag}${attributes}>${node.children.map(toXml).join("")}</${node.tag}>`;
}
