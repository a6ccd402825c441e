/** A parsed `softassign` expression: plain data, so that it can travel to a worker. `at` is an offset in its cell. */
export type Expression =
  Constant | Name | List | Fields | Range | Operation | Choice | Call | Index | Assignment | Definition | Procedure;

/** What only a statement can be. */
export type Control = For | While | If | Jump;

interface Located<Kind extends string> {
  readonly kind: Kind;
  readonly at: number;
}

export interface Constant extends Located<"constant"> {
  readonly value: unknown;
}

export interface Name extends Located<"name"> {
  readonly name: string;
}

export interface List extends Located<"list"> {
  readonly items: readonly Expression[];
}

export interface Fields extends Located<"fields"> {
  readonly keys: readonly string[];
  readonly values: readonly Expression[];
}

export interface Range extends Located<"range"> {
  /** The start, the end, and the step if there is one. */
  readonly bounds: readonly Expression[];
}

export interface Operation extends Located<"operation"> {
  /** Functions of mathjs: `["dotPow"]` for `X .^ 2`, and several for a chain such as `0 < x < 1`. */
  readonly operators: readonly string[];
  readonly operands: readonly Expression[];
}

export interface Choice extends Located<"choice"> {
  readonly condition: Expression;
  readonly ifTrue: Expression;
  readonly ifFalse: Expression;
}

export interface Call extends Located<"call"> {
  readonly callee: Expression;
  readonly args: readonly Expression[];
  readonly optional: boolean;
}

/** `X[i, j]`, and `m.pairs` as `m["pairs"]`. */
export interface Index extends Located<"index"> {
  readonly object: Expression;
  readonly indices: readonly Expression[];
  readonly optional: boolean;
}

export interface Assignment extends Located<"assignment"> {
  readonly target: Expression;
  readonly value: Expression;
}

export interface Definition extends Located<"definition"> {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly body: Expression;
}

/** The body of a function of several lines. */
export interface Procedure extends Located<"procedure"> {
  /** The variables that it gives back: one as it is, and several as the fields of an object. */
  readonly results: readonly Name[];
  readonly body: readonly Statement[];
}

export interface For extends Located<"for"> {
  readonly variable: Name;
  readonly values: Expression;
  readonly body: readonly Statement[];
}

export interface While extends Located<"while"> {
  readonly condition: Expression;
  readonly body: readonly Statement[];
}

/** An `elseif` is an `If` of its own, in `otherwise`. */
export interface If extends Located<"if"> {
  readonly condition: Expression;
  readonly body: readonly Statement[];
  readonly otherwise: readonly Statement[];
}

export interface Jump extends Located<"jump"> {
  readonly word: "break" | "continue" | "return";
}

export function isControl(node: Expression | Control): node is Control {
  return node.kind === "for" || node.kind === "while" || node.kind === "if" || node.kind === "jump";
}

export interface Statement {
  readonly expression: Expression | Control;
  /** Whether a `;` follows it. */
  readonly hidden: boolean;
}

export function childrenOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case "constant":
    case "name":
    case "procedure":
      return [];
    case "list":
      return node.items;
    case "fields":
      return node.values;
    case "range":
      return node.bounds;
    case "operation":
      return node.operands;
    case "choice":
      return [node.condition, node.ifTrue, node.ifFalse];
    case "call":
      return [node.callee, ...node.args];
    case "index":
      return [node.object, ...node.indices];
    case "assignment":
      return [node.value, node.target];
    case "definition":
      return [node.body];
  }
}
