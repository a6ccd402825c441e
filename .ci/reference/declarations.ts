import type { CellFunction, Parameter } from "../../kernel/cells/cellFunction.ts";
import { isMathFunction, mathNames } from "../../kernel/cells/math/builtins.ts";
import { CELL_FUNCTIONS } from "../../kernel/cells/registry.ts";
import { entriesOf, type FieldEntry, type ResultType } from "../../kernel/cells/types/resultType.ts";
import { RESULT_TYPES } from "../../kernel/cells/types/resultTypes.ts";
import type { OptionTable } from "../../kernel/common/options.ts";

const HEADER = `// What is in scope in a TypeScript cell. Written by "npm run reference" from the registry in kernel/cells.
// biome-ignore-all format: generated
// biome-ignore-all lint: generated`;

/** The result types that a cell has as classes, with the ways to make one. */
const CLASSES: Readonly<Record<string, readonly string[]>> = {
  Matrix: [
    "constructor(rows: number, cols: number, data?: Float64Array);",
    "static filled(rows: number, cols: number, value: number): Matrix;",
    "static build(rows: number, cols: number, entry: (row: number, col: number) => number): Matrix;",
    "static identity(size: number): Matrix;",
    "static fromRows(rows: readonly ArrayLike<number>[]): Matrix;",
  ],
  SparseMatrix: ["static fromDense(matrix: Matrix): SparseMatrix;"],
  Graph: [],
};

/** What else the registry names. */
const OTHER_TYPES = `/** A solver's result. Any copy of it is a plain matrix. */
declare class Plan extends Matrix {
  private constructor();
  readonly marginals: { readonly a: Float64Array; readonly b: Float64Array } | undefined;
}

interface Figure {
  text(): string;
}

/** Relative to the notebook. */
type Path = string;
type MatrixLike = Matrix | SparseMatrix | readonly ArrayLike<number>[];
type Vector = Matrix | ArrayLike<number>;
type Groups = readonly (object | string | number | null)[] | Matrix | Grouping;
type Pairs = readonly (object | readonly (string | number)[])[] | Matrix | Record<string, string | number> | Matching;

/** Shows a value, as the last expression of a cell is shown. */
declare function display(value: unknown): void;`;

/** JavaScript has these already, and a TypeScript cell gets its own. */
const TAKEN = new Set(["isNaN", "isFinite"]);

function memberText({ name, optional, type, summary }: FieldEntry): string {
  const [, parameters, result] = /^(\(.*\)) => (.*)$/.exec(type) ?? [];
  const member = parameters ? `${name}${parameters}: ${result}` : `readonly ${name}${optional ? "?" : ""}: ${type}`;
  return `/** ${summary} */\n  ${member};`;
}

function typeDeclaration([name, { summary, fields, inTypeScript }]: [string, ResultType]): string {
  const members = [...(CLASSES[name] ?? []), ...entriesOf({ ...fields, ...inTypeScript }).map(memberText)];
  const keyword = name in CLASSES ? "declare class" : "interface";
  return `/** ${summary} */\n${keyword} ${name} {\n${members.map((member) => `  ${member}\n`).join("")}}`;
}

/** What is passed may be looser than what comes back. Types that hold a function stay as they are. */
function accepted(type: string): string {
  return type.includes("=>")
    ? type
    : type.replace(/\bMatrix\b/g, "MatrixLike").replace(/\bGraph\b(?!.*MatrixLike)/, "(Graph | MatrixLike)");
}

function optionsType(options: OptionTable): string {
  const fields = Object.entries(options).map(([name, { summary, type, default: fallback }]) => {
    const note = fallback === undefined ? "" : ` Default: ${JSON.stringify(fallback)}.`;
    return `  /** ${summary}${note} */\n  ${name}?: ${accepted(type)};\n`;
  });
  // A method takes options of its own, which are not in the table.
  return `{\n${fields.join("")}${"method" in options ? "  [option: string]: unknown;\n" : ""}}`;
}

/** The options may stand where an optional or repeated parameter does. */
function parameterText({ name, type, optional, repeated }: Parameter, hasOptions: boolean): string {
  const allowed = hasOptions && (optional || repeated) ? `(${accepted(type)}) | object` : accepted(type);
  return repeated ? `...${name}: (${allowed})[]` : `${name}${optional ? "?" : ""}: ${allowed}`;
}

function declaration({ name, summary, formula, parameters, options, returns }: CellFunction): string {
  const texts = parameters.map((parameter) => parameterText(parameter, options !== undefined));
  if (options && !parameters.some(({ repeated }) => repeated)) texts.push(`options?: ${optionsType(options)}`);
  const lines = [
    summary,
    ...(formula?.split("\n") ?? []),
    ...parameters.map((one) => `@param ${one.name} ${one.summary}`),
  ];
  return `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */\ndeclare function ${name}(${texts.join(", ")}): ${returns};`;
}

/** docs/cells.d.ts */
export function declarations(): string {
  const isOurs = (name: string): boolean => CELL_FUNCTIONS.some((described) => described.name === name);
  const fromMath = mathNames().filter((name) => isMathFunction(name) && !isOurs(name) && !TAKEN.has(name));
  const mathDeclarations = fromMath.map((name) => `declare function ${name}(...args: unknown[]): any;`);
  return `${[HEADER, ...Array.from(RESULT_TYPES, typeDeclaration), OTHER_TYPES, ...CELL_FUNCTIONS.map(declaration), "// From mathjs, as in softassign cells.", mathDeclarations.join("\n")].join("\n\n")}\n`;
}
