// How nbformat arranges a notebook on disk: text as a list of lines, and none of the fields that last one sitting.
import { isPlainObject } from "../../common/options.ts";

type Change = (value: unknown, key: string) => unknown;

/** After each line end that Python's `splitlines` knows. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: Python ends lines at these too
const LINE_START = /(?<=[\n\v\f\x1c-\x1e\x85\u2028\u2029]|\r(?!\n))/;
const JSON_TYPE = /^application\/(.*\+)?json$/;
const TEXT_TYPE = /^(text\/.*|image\/svg\+xml|application\/javascript)$/;

const joined = (text: unknown): unknown =>
  Array.isArray(text) && text.every((line) => typeof line === "string") ? text.join("") : text;

function lines(text: unknown): unknown {
  const whole = joined(text);
  return typeof whole === "string" ? whole.split(LINE_START).filter(Boolean) : whole;
}

const dropped = (): undefined => undefined;

/** Copies an object with each field changed. Whatever has not the expected shape passes through, here and below. */
function eachField(change: Change): (value: unknown) => unknown {
  return (value) => {
    if (!isPlainObject(value)) return value;
    return { ...value, ...Object.fromEntries(Object.entries(value).map(([key, field]) => [key, change(field, key)])) };
  };
}

function fields(changes: Readonly<Record<string, Change>>): (value: unknown) => unknown {
  return eachField((field, key) => (Object.hasOwn(changes, key) ? changes[key](field, key) : field));
}

function eachItem(change: (item: unknown) => unknown): Change {
  return (list) => (Array.isArray(list) ? list.map(change) : list);
}

const bundle = eachField((data, type) => {
  if (JSON_TYPE.test(type)) return data;
  return TEXT_TYPE.test(type) ? lines(data) : joined(data);
});

const cell = fields({
  source: lines,
  metadata: fields({ trusted: dropped }),
  attachments: eachField(bundle),
  outputs: eachItem(fields({ text: lines, data: bundle })),
});

/** A copy of a notebook, as nbformat would store it. */
export const inDiskLayout = fields({
  cells: eachItem(cell),
  metadata: fields({ orig_nbformat: dropped, orig_nbformat_minor: dropped, signature: dropped }),
});
