// Where in a call an option's value or a path is expected.
import { wordOf } from "../cells/tokens.ts";
import { namesAFile, type Option } from "../common/options.ts";
import { isPath, optionsIn, parameterAt, REGISTRY } from "./catalogue.ts";
import { fieldOf, type Group, partIndexAt } from "./outline.ts";

/** The option whose value is at the offset. */
export function optionAt(group: Group | undefined, offset: number): Option<unknown> | undefined {
  const field = group && fieldOf(group.parts[partIndexAt(group, offset)]);
  const table = optionsIn(group)?.table ?? {};
  if (!field?.colon || field.colon.end > offset || !Object.hasOwn(table, wordOf(field.key))) return undefined;
  return table[wordOf(field.key)];
}

export function takesPathAt(group: Group | undefined, offset: number): boolean {
  const option = optionAt(group, offset);
  if (option) return namesAFile(option);
  const entry = REGISTRY.get(group?.callee?.text ?? "");
  return isPath(group && entry && parameterAt(entry, partIndexAt(group, offset))?.type);
}
