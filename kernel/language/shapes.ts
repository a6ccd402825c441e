// What the editor knows of a value: the shapes that it may have, and the fields that those bring.
import { entriesOf, type FieldEntry } from "../cells/types/resultType.ts";
import { RESULT_TYPES } from "../cells/types/resultTypes.ts";
import type { CellLanguage } from "../protocol/session.ts";

export type Shape =
  | { readonly kind: "unknown" }
  | { readonly kind: "described"; readonly name: string }
  | { readonly kind: "object"; readonly members: readonly Member[] }
  | { readonly kind: "list"; readonly items: Shapes }
  | { readonly kind: "function"; readonly result: Shapes };

/** A value has one of these. */
export type Shapes = readonly Shape[];

export interface Member extends FieldEntry {
  readonly shapes: Shapes;
}

export const UNKNOWN: Shapes = [{ kind: "unknown" }];

const LISTS = ["string", "Float64Array", "Int32Array"];
const LENGTH = memberOf({ name: "length", optional: false, type: "number", summary: "The number of entries." });

export const union = (all: readonly Shapes[]): Shapes => [...new Set(all.flat())];

/** Cuts a type at each `separator` that stands outside its brackets. */
function cut(type: string, separator: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let k = 0; k < type.length; k++) {
    if (depth === 0 && type.startsWith(separator, k)) {
      parts.push(type.slice(start, k));
      start = k + separator.length;
    }
    if ("(<{".includes(type[k])) depth++;
    else if (")>}".includes(type[k]) && type[k - 1] !== "=") depth--;
  }
  return [...parts, type.slice(start)];
}

/** Reads a type as the registry writes it. */
export function shapesOf(type: string): Shapes {
  const [, result] = cut(type, " => ");
  if (result) return [{ kind: "function", result: shapesOf(result) }];
  const choices = cut(type, " | ");
  if (choices.length > 1) return union(choices.map(shapesOf));
  const [, item] = /^(?:readonly )?(.*)\[\]$/.exec(type) ?? [];
  if (item) return [{ kind: "list", items: shapesOf(item.replace(/^\((.*)\)$/, "$1")) }];
  if (LISTS.includes(type)) return [{ kind: "list", items: UNKNOWN }];
  return RESULT_TYPES.has(type) ? [{ kind: "described", name: type }] : UNKNOWN;
}

function memberOf(entry: FieldEntry): Member {
  return { ...entry, shapes: shapesOf(entry.type) };
}

/** In a `softassign` cell, `m.pairs.source` lists the source of each pair. */
function columnOf(member: Member): Member {
  const type = member.type.includes(" ") ? `(${member.type})[]` : `${member.type}[]`;
  const summary = `Of each entry: ${member.summary}`;
  return { ...member, type, summary, shapes: [{ kind: "list", items: member.shapes }] };
}

function ownMembers(shape: Shape, language: CellLanguage): readonly Member[] {
  if (shape.kind === "object") return shape.members;
  if (shape.kind === "list") {
    const records = language === "softassign" ? shape.items.filter(({ kind }) => kind !== "list") : [];
    return [...membersOf(records, language).map(columnOf), LENGTH];
  }
  const type = shape.kind === "described" ? RESULT_TYPES.get(shape.name) : undefined;
  return entriesOf({ ...type?.fields, ...(language === "typescript" && type?.inTypeScript) }).map(memberOf);
}

/** The fields that a value may have, each once. */
export function membersOf(shapes: Shapes, language: CellLanguage): Member[] {
  const members = new Map<string, Member>();
  for (const member of shapes.flatMap((shape) => ownMembers(shape, language))) {
    const first = members.get(member.name);
    members.set(member.name, first ? { ...first, shapes: union([first.shapes, member.shapes]) } : member);
  }
  return [...members.values()];
}

/** Whether a value may have this field though `membersOf` does not list it. */
export function mayHide(shapes: Shapes, name: string): boolean {
  return shapes.some((shape) => {
    if (shape.kind === "list") return mayHide(shape.items, name);
    if (shape.kind === "described") return RESULT_TYPES.get(shape.name)?.internal?.includes(name);
    return shape.kind !== "object";
  });
}
