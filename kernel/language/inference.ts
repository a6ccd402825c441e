// From where a value comes from to the shapes that it may have. It runs nothing.
import { MATH, REGISTRY } from "./catalogue.ts";
import type { Origin, WrittenField } from "./origins.ts";
import type { KnownName } from "./question.ts";
import { type Member, mayHide, membersOf, type Shapes, shapesOf, UNKNOWN, union } from "./shapes.ts";

/** The assignments that may have given a name its value, where the statement of `reader` reads it, or else the cursor. */
export type Sources = (use: { name: string; start: number }, reader?: KnownName) => readonly KnownName[];

function builtin(name: string): Shapes {
  const returns = (REGISTRY.get(name) ?? MATH.get(name))?.returns;
  return returns ? [{ kind: "function", result: shapesOf(returns) }] : UNKNOWN;
}

export class Inference {
  private readonly known = new Map<KnownName, Shapes>();

  constructor(private readonly sources: Sources) {}

  shapesOf(origin: Origin, reader?: KnownName): Shapes {
    const of = (inner: Origin): Shapes => this.shapesOf(inner, reader);
    const object = (fields: readonly WrittenField[]): Shapes => [
      { kind: "object", members: fields.map((field) => this.memberOf(field, reader)) },
    ];
    switch (origin?.kind) {
      case "name": {
        if (reader?.parameters?.includes(origin.name)) return UNKNOWN;
        const sources = this.sources(origin, reader);
        return sources.length > 0 ? union(sources.map((source) => this.ofVariable(source))) : builtin(origin.name);
      }
      case "typed":
        return shapesOf(origin.type);
      case "field": {
        const owner = of(origin.of);
        const member = membersOf(owner, origin.language).find(({ name }) => name === origin.name);
        return union([member?.shapes ?? UNKNOWN, mayHide(owner, origin.name) ? UNKNOWN : []]);
      }
      case "call":
        return this.resultOf(origin.of, of(origin.of));
      case "index":
        return union(
          of(origin.of).map((shape) => {
            if (shape.kind !== "list") return UNKNOWN;
            return [...(origin.picks === "many" ? [] : shape.items), ...(origin.picks === "one" ? [] : [shape])];
          }),
        );
      case "list":
        // Numbers and matrices in brackets make a matrix.
        return [{ kind: "list", items: union(origin.items.map(of)) }, ...UNKNOWN];
      case "object":
        return object(origin.fields);
      case "changed":
        return union([object(origin.fields), of(origin.of), UNKNOWN]);
      default:
        return UNKNOWN;
    }
  }

  private ofVariable(variable: KnownName): Shapes {
    const known = this.known.get(variable);
    if (known) return known;
    // What a variable is while its own value is being worked out.
    this.known.set(variable, UNKNOWN);
    const value = this.shapesOf(variable.origin, variable);
    const shapes: Shapes = variable.parameters ? [{ kind: "function", result: value }] : value;
    this.known.set(variable, shapes);
    return shapes;
  }

  /** A variable that is no function does not hide a built-in one from a call. */
  private resultOf(callee: Origin, shapes: Shapes): Shapes {
    const hidden =
      callee?.kind === "name" && shapes.some(({ kind }) => kind !== "function") ? builtin(callee.name) : [];
    return union([...shapes, ...hidden].map((shape) => (shape.kind === "function" ? shape.result : UNKNOWN)));
  }

  private memberOf({ name, code, origin }: WrittenField, reader?: KnownName): Member {
    const shapes = this.shapesOf(origin, reader);
    const type = shapes.length === 1 && shapes[0].kind === "described" ? shapes[0].name : "any";
    return { name, optional: false, type, summary: `Set to \`${code}\`.`, shapes };
  }
}
