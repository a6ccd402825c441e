import { grouped } from "../../common/wording.ts";
import type { Attribute } from "../../graph/graph.ts";
import type { InputFile } from "../input/inputFile.ts";
import { LIMITS } from "../input/limits.ts";
import { parseNumber } from "../input/numbers.ts";

export const isMissing = (text: string): boolean => /^(|na|n\/a|#n\/a|nan|null|none)$/i.test(text);

/** Codes such as 007, and ids too long for a double, would not survive as numbers. */
const isCode = (text: string): boolean => /^(0\d+|\d{16,})$/.test(text);

/** Numbers if every value that is there is one; categories otherwise. */
export function attributeOf(texts: readonly string[], parse: (text: string) => number = parseNumber): Attribute {
  const numbers = new Float64Array(texts.length);
  for (let k = 0; k < texts.length; k++) {
    numbers[k] = parse(texts[k]);
    if (Number.isNaN(numbers[k]) ? !isMissing(texts[k]) : isCode(texts[k])) return texts;
  }
  return numbers.every(Number.isNaN) && !texts.every((text) => text === "") ? texts : numbers;
}

/** Node attributes as they are read: as text, and for some nodes only. */
export class AttributeTable {
  private readonly columns = new Map<string, string[]>();
  private readonly declaredText = new Set<string>();
  private nodes = 0;

  constructor(private readonly file: InputFile) {}

  get names(): string[] {
    return [...this.columns.keys()];
  }

  /** `isText` is for a value that the file declares to be text, even if it reads as a number. */
  set(node: number, name: string, value: string, isText = false): void {
    const column = this.columns.get(name) ?? [];
    this.columns.set(name, column);
    this.checkSize(node + 1);
    column[node] = value;
    if (isText && value !== "") this.declaredText.add(name);
  }

  /** One value per node, with "" where there is none. */
  texts(name: string, nodes: number): string[] | undefined {
    const column = this.columns.get(name);
    return column && Array.from({ length: nodes }, (_, node) => column[node] ?? "");
  }

  delete(name: string): void {
    this.columns.delete(name);
  }

  finish(nodes: number): Map<string, Attribute> {
    this.checkSize(nodes);
    return new Map(
      this.names.map((name) => {
        const texts = this.texts(name, nodes) as string[];
        return [name, this.declaredText.has(name) ? texts : attributeOf(texts)];
      }),
    );
  }

  private checkSize(nodes: number): void {
    this.nodes = Math.max(this.nodes, nodes);
    if (this.nodes * this.columns.size > LIMITS.attributeValues) {
      this.file.fail(`its nodes times its attributes are past the limit of ${grouped(LIMITS.attributeValues)}.`);
    }
  }
}
