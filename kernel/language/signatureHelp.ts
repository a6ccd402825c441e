import type { SignatureHelp, SignatureInformation } from "vscode-languageserver";
import type { CellFunction } from "../cells/cellFunction.ts";
import { briefHelp } from "../cells/documentation.ts";
import { signatureOf } from "../cells/signature.ts";
import { MATH, optionsIn, REGISTRY } from "./catalogue.ts";
import { namesAt, read } from "./definitions.ts";
import { type Group, partIndexAt } from "./outline.ts";
import type { Question } from "./question.ts";

/** Parameters are given by their place in the label, since a name such as `a` occurs in it many times. */
function signature(label: string, help: string, parameterHelp: readonly string[] = []): SignatureInformation {
  const open = label.indexOf("(") + 1;
  const parameters = Array.from(label.slice(open, -1).matchAll(/[^,\s][^,]*/g), ({ index, 0: text }, k) => ({
    label: [open + index, open + index + text.length] as [number, number],
    documentation: { kind: "markdown" as const, value: parameterHelp[k] ?? "" },
  }));
  return { label, parameters, documentation: { kind: "markdown", value: help } };
}

function ofCellFunction(entry: CellFunction, position: number, inner: Group | undefined): SignatureHelp {
  const { parameters } = entry;
  const options = optionsIn(inner);
  const optionNames = Object.keys(options?.table ?? entry.options ?? {}).join(", ");
  const help = [...parameters.map(({ summary }) => summary), `An object with any of: ${optionNames}.`];
  const repeated = parameters.findIndex((parameter) => parameter.repeated);
  const activeParameter = options ? parameters.length : repeated >= 0 ? Math.min(position, repeated) : position;
  return { signatures: [signature(signatureOf(entry), briefHelp(entry), help)], activeSignature: 0, activeParameter };
}

/** The signature of the innermost call around the cursor, with the parameter that is being typed. */
export function signatureHelp(question: Question): SignatureHelp | undefined {
  const reading = read(question);
  let call = reading.outline.groupAt(question.offset);
  let inner: Group | undefined;
  while (call && !call.callee) [inner, call] = [call, call.parent];
  if (!call?.callee) return undefined;
  const name = call.callee.text;
  const activeParameter = partIndexAt(call, question.offset);

  const parameters = namesAt(reading, question).get(name)?.parameters;
  const entry = REGISTRY.get(name);
  if (entry && !parameters) return ofCellFunction(entry, activeParameter, inner);
  const { syntax = [], description = "" } = MATH.get(name) ?? {};
  const signatures = parameters
    ? [signature(`${name}(${parameters.join(", ")})`, "")]
    : syntax.filter((label) => label.startsWith(`${name}(`)).map((label) => signature(label, description));
  const fitting = signatures.findIndex((candidate) => activeParameter < (candidate.parameters?.length ?? 0));
  return signatures.length > 0 ? { signatures, activeSignature: Math.max(fitting, 0), activeParameter } : undefined;
}
