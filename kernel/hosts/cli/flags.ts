// From option tables to flags, and from what was typed back to options.
import { type Command, Option as Flag } from "commander";
import { namesAFile, type Option, type OptionTable, readOptions } from "../../common/options.ts";
import { configure, resources } from "../../common/resources.ts";
import { asUsage, typedValue, wholeNumber } from "./usage.ts";

/** What commander parsed, under the camel-case name of each flag. */
export type Flags = Readonly<Record<string, unknown>>;

export function flagName(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

function summaryOf({ summary, choices, default: fallback }: Option<unknown>): string {
  const notes = [choices && `one of: ${choices.join(", ")}`, fallback !== undefined && `default: ${fallback}`];
  return notes.some(Boolean) ? `${summary} (${notes.filter(Boolean).join("; ")})` : summary;
}

function operandOf(option: Option<unknown>): string {
  if (option.type === "number") return "n";
  if (namesAFile(option)) return "file";
  return option.choices ? "name" : "value";
}

/** `--name <value>`, or `--name` and `--no-name` for a boolean. No flag has a default: the option keeps its own. */
export function flagsFor(name: string, option: Option<unknown>): Flag[] {
  const flag = flagName(name);
  if (option.type === "boolean") return [new Flag(flag, option.summary), new Flag(`--no-${flag.slice(2)}`).hideHelp()];
  return [new Flag(`${flag} <${operandOf(option)}>`, summaryOf(option))];
}

export function addFlags(command: Command, table: OptionTable): void {
  for (const [name, option] of Object.entries(table))
    for (const flag of flagsFor(name, option)) command.addOption(flag);
}

/** Checks typed values against a table. Text becomes a number or a boolean where the option takes one. */
export function optionsFrom(caller: string, table: OptionTable, typed: Flags): Record<string, unknown> {
  const entries = Object.entries(typed)
    .filter(([, text]) => text !== undefined)
    .map(([name, text]) => {
      if (typeof text !== "string" || !Object.hasOwn(table, name)) return [name, text];
      const value = typedValue(text);
      return [name, table[name].accepts(value) || !table[name].accepts(text) ? value : text];
    });
  const options = Object.fromEntries(entries);
  asUsage(() => readOptions(caller, table, options));
  return options;
}

/** `--threads` and `--memory`. Through the environment they reach child processes and workers too. */
export function addResourceFlags(command: Command): void {
  command
    .option("--threads <n>", "How many threads to use. By default, one per core.", wholeNumber)
    .option("--memory <MB>", "The most working memory to use. By default, 80% of the machine's.", wholeNumber)
    .hook("preAction", () => {
      const { threads, memory } = command.opts<{ threads?: number; memory?: number }>();
      if (threads) process.env.SOFTASSIGN_THREADS = String(threads);
      if (memory) process.env.SOFTASSIGN_MEMORY_MB = String(memory);
      configure({ threads, memoryMB: memory });
      // Refuses a bad value in the environment here, rather than in another process.
      resources();
    });
}
