// The fields after a dot: those to offer, by the latest assignments, and those that are sure to be missing, by all.
import { TAKES_CALLBACK } from "../cells/math/callbacks.ts";
import type { Token } from "../cells/tokens.ts";
import { parametersAround, type Reading } from "./definitions.ts";
import { Inference, type Sources } from "./inference.ts";
import type { Group } from "./outline.ts";
import type { KnownName, Question } from "./question.ts";
import { type Member, mayHide, membersOf } from "./shapes.ts";

export function membersAfter(dot: Token, reading: Reading, { variables }: Question): Member[] {
  const own = [...reading.definitions, ...parametersAround(reading, dot.start)];
  const known = [...variables, ...own.filter(({ settledAt = 0 }) => settledAt <= dot.start)];
  const latest: Sources = ({ name }, reader) => {
    const visible = reader ? known.slice(0, known.indexOf(reader)) : known;
    return visible.filter((variable) => variable.name === name).slice(-1);
  };
  return membersOf(new Inference(latest).shapesOf(reading.origins.receiverOf(dot)), reading.cell.language);
}

export interface MissingField {
  readonly token: Token;
  /** Those that the value has. */
  readonly names: readonly string[];
}

/** Whether these brackets, or any around them, are of a call that gives names a meaning of its own. */
function bindsNames(group: Group | undefined): boolean {
  const callee = group?.callee?.text ?? "";
  return group !== undefined && (callee === "sweep" || TAKES_CALLBACK.has(callee) || bindsNames(group.parent));
}

/**
 * For a `softassign` cell of this notebook, the fields that it is sure not to find. Cells run in any order, so a name
 * may have the value of any of its assignments; and JavaScript can add a field to whatever it gets hold of.
 */
export function missingFieldsIn(cells: readonly Reading[]): (reading: Reading) => MissingField[] {
  const assignments = new Map<string, KnownName[]>();
  const inTypeScript = cells.filter(({ cell }) => cell.language === "typescript");
  const touched = inTypeScript.flatMap(({ analysis }) => [
    ...analysis.reads.filter(({ called }) => !called),
    ...analysis.writes,
  ]);
  for (const known of [...cells.flatMap(({ definitions }) => definitions), ...touched.map(unknown)])
    assignments.set(known.name, [...(assignments.get(known.name) ?? []), known]);

  return ({ outline, origins, analysis }) => {
    const reads = new Map(analysis.reads.map((use) => [use.start, use]));
    const isFree = (start: number): boolean =>
      reads.has(start) && !(reads.get(start)?.uncertain && bindsNames(outline.groupAt(start)));
    const inference = new Inference((use, reader) =>
      reader || isFree(use.start) ? (assignments.get(use.name) ?? []) : [unknown(use)],
    );
    return outline.tokens.flatMap((token, k) => {
      const [dot, before] = [outline.tokens[k - 1], outline.tokens[k - 2]];
      if (token.kind !== "name" || dot?.text !== "." || before?.text === "?") return [];
      const shapes = inference.shapesOf(origins.receiverOf(dot));
      const names = membersOf(shapes, "softassign").map(({ name }) => name);
      return names.includes(token.text) || mayHide(shapes, token.text) ? [] : [{ token, names }];
    });
  };
}

const unknown = ({ name }: { name: string }): KnownName => ({ name, detail: name });
