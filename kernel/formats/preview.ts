// The top of a table, and what `loadGraph` takes each column for.
import { InputError } from "../common/errors.ts";
import { withMonitor } from "../common/monitor.ts";
import { type Options, readOptions } from "../common/options.ts";
import { detectContainer } from "./detect.ts";
import { withFile } from "./input/inputFile.ts";
import { LOAD_GRAPH_OPTIONS } from "./options.ts";
import { readContent } from "./read.ts";
import { findHeader } from "./tables/header.ts";
import type { Reading } from "./tables/reading.ts";
import { widest } from "./tables/row.ts";
import { Table } from "./tables/table.ts";
import { chooseReading } from "./tables/weigh.ts";

export interface Preview {
  /** Positions from 1, where the table has no headings. */
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** Such as "source" or "weight". No column has one in a matrix or a list of neighbours. */
  readonly roles: readonly (string | null)[];
}

const ROWS = 5;
const MOST_COLUMNS = 40;

/** A table that cannot be read is the one whose rows a user most needs to see. */
function readingOf(table: Table): Reading | undefined {
  try {
    return chooseReading(table);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function previewOf(table: Table): Preview {
  const reading = readingOf(table);
  // A reshaped table has other columns than the file, whose own are the ones that can be picked.
  const list = reading?.format !== "matrix" && reading?.table === table ? reading : undefined;
  const hasHeader = table.file.settings.columns === undefined && !reading;
  const { headings = [], body } = list?.header ?? (hasHeader ? findHeader(table) : { body: table.sample });
  const top = body.slice(0, ROWS);
  const positions = [...Array(Math.min(Math.max(widest(top), headings.length), MOST_COLUMNS)).keys()];
  const taken = Object.entries(list?.columns ?? {});
  return {
    columns: positions.map((k) => headings[k] || String(k + 1)),
    rows: top.map(({ cells }) => positions.map((k) => cells[k] ?? "")),
    roles: positions.map((k) => taken.find(([, column]) => column === k)?.[0] ?? null),
  };
}

/** Nothing for a file that is no table. What there is to warn of is left to `loadGraph`. */
export function previewTable(path: string, options?: Options<typeof LOAD_GRAPH_OPTIONS>): Preview | undefined {
  return withMonitor({ warn() {} }, () =>
    withFile(path, readOptions("previewTable", LOAD_GRAPH_OPTIONS, options), (file) => {
      const content = ["text", "xlsx"].includes(detectContainer(file)) && readContent(file, "graph");
      return content instanceof Table ? previewOf(content) : undefined;
    }),
  );
}
