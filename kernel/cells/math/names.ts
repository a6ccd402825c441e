import type { CellNames, NameUse, NameWrite } from "../names.ts";
import { TAKES_CALLBACK } from "./callbacks.ts";
import {
  type Call,
  type Control,
  childrenOf,
  type Expression,
  isControl,
  type Name,
  type Procedure,
  type Statement,
} from "./syntax.ts";

/** The name that a sweep binds beside those of its grid. */
export const SEED = "seed";

interface Surroundings {
  readonly bound: readonly string[];
  /** Assignments here make no variable. */
  readonly local: boolean;
  readonly deferred: boolean;
  readonly uncertain: boolean;
  /** The variables of the notebook that are sure to be set by now. It grows. */
  readonly set: Set<string>;
  /** Likewise, those of the function of several lines that this is in. */
  readonly own?: Set<string>;
  /** What a block may have set, on some path or in an earlier round. */
  readonly perhaps: Set<string>;
}

const useOf = ({ name, at }: { name: string; at: number }): NameUse => ({ name, start: at, end: at + name.length });

function rootOf(target: Expression): Name | undefined {
  if (target.kind === "index") return rootOf(target.object);
  return target.kind === "name" ? target : undefined;
}

/** The names that these statements set, in blocks too. */
export function namesSetIn(statements: readonly Statement[]): Name[] {
  const setBy = (node: Expression | Control): Name[] => {
    if (node.kind === "for") return [node.variable, ...namesSetIn(node.body)];
    if (node.kind === "while") return namesSetIn(node.body);
    if (node.kind === "if") return namesSetIn([...node.body, ...node.otherwise]);
    if (node.kind === "definition") return [{ kind: "name", name: node.name, at: node.at }];
    return node.kind === "assignment" ? [rootOf(node.target) ?? [], setBy(node.value)].flat() : [];
  };
  return statements.flatMap(({ expression }) => setBy(expression));
}

class NameCollector {
  readonly names: CellNames = { reads: [], writes: [], calls: [] };

  visit(node: Expression | Control, around: Surroundings, called = false): void {
    if (isControl(node)) {
      this.control(node, around);
      return;
    }
    switch (node.kind) {
      case "name":
        if (node.name !== "end" && !around.bound.includes(node.name) && !around.own?.has(node.name))
          this.read(useOf(node), around, called);
        return;
      case "call":
        this.call(node, around);
        return;
      case "assignment": {
        this.visit(node.value, around);
        if (node.target.kind !== "name") this.visit(node.target, around);
        const root = rootOf(node.target);
        if (root) this.write(useOf(root), around);
        return;
      }
      case "definition":
        this.write({ ...useOf(node), parameters: node.parameters }, around);
        this.visit(node.body, {
          ...around,
          local: true,
          deferred: true,
          bound: [...around.bound, node.name, ...node.parameters],
        });
        return;
      case "procedure":
        this.procedure(node, around);
        return;
      default:
        for (const child of childrenOf(node)) this.visit(child, around);
    }
  }

  private procedure({ body }: Procedure, around: Surroundings): void {
    const inside = { ...around, local: false, own: new Set(around.own), perhaps: new Set(around.perhaps) };
    for (const { expression } of body) this.visit(expression, inside);
  }

  private control(node: Control, around: Surroundings): void {
    if (node.kind === "jump") return;
    this.visit(node.kind === "for" ? node.values : node.condition, around);
    const setInside = namesSetIn([{ expression: node, hidden: true }]);
    const doubt = (): void => {
      for (const { name } of setInside) around.perhaps.add(name);
    };
    if (node.kind !== "if") doubt();
    const branches = (node.kind === "if" ? [node.body, node.otherwise] : [node.body]).map((body) => {
      const inside = { ...around, set: new Set(around.set), own: around.own && new Set(around.own) };
      if (node.kind === "for") this.write(useOf(node.variable), inside);
      for (const { expression } of body) this.visit(expression, inside);
      return inside.own ?? inside.set;
    });
    doubt();
    if (node.kind !== "if") return;
    for (const name of branches[0]) if (branches[1].has(name)) (around.own ?? around.set).add(name);
  }

  private read(use: NameUse, { deferred, uncertain, set, perhaps }: Surroundings, called: boolean): void {
    const setEarlier = set.has(use.name);
    this.names.reads.push({
      ...use,
      called,
      setEarlier,
      deferred,
      uncertain: (uncertain && !called) || perhaps.has(use.name),
    });
  }

  private write(use: NameWrite, { local, own, set }: Surroundings): void {
    if (local) return;
    (own ?? set).add(use.name);
    if (!own) this.names.writes.push(use);
  }

  private call({ callee, args }: Call, around: Surroundings): void {
    this.visit(callee, around, true);
    const last = args.at(-1);
    const isOuter = callee.kind === "name" && !around.bound.includes(callee.name) && !around.own?.has(callee.name);
    const name = isOuter ? callee.name : "";
    if (name !== "") {
      const optionNames = last?.kind === "fields" ? last.keys : [];
      this.names.calls.push({ ...useOf({ name, at: callee.at }), argumentCount: args.length, optionNames });
    }
    for (const [k, arg] of args.entries()) {
      if (name === "sweep" && k === 0) this.visit(arg, insideSweep(args[1], around));
      else if (TAKES_CALLBACK.has(name) && k > 0 && arg === last) this.visit(arg, insideCallback(arg, around));
      else this.visit(arg, around);
    }
  }
}

function insideSweep(grid: Expression | undefined, around: Surroundings): Surroundings {
  const keys = grid?.kind === "fields" ? grid.keys : undefined;
  return {
    ...around,
    local: true,
    bound: [...around.bound, SEED, ...(keys ?? [])],
    uncertain: around.uncertain || !keys,
  };
}

function insideCallback(callback: Expression, around: Surroundings): Surroundings {
  return {
    ...around,
    local: true,
    uncertain: around.uncertain || (callback.kind !== "name" && callback.kind !== "definition"),
  };
}

export function namesIn(expressions: readonly (Expression | Control)[]): CellNames {
  const collector = new NameCollector();
  const top: Surroundings = {
    bound: [],
    local: false,
    deferred: false,
    uncertain: false,
    set: new Set(),
    perhaps: new Set(),
  };
  for (const expression of expressions) collector.visit(expression, top);
  return collector.names;
}
