/** By name, with a `?` after one that may be absent. The type is written as TypeScript would; a method's has a `=>`. */
export type Fields = Readonly<Record<string, readonly [type: string, summary: string]>>;

/** The one description of a type that functions return: the editor, the declarations and the reference use it. */
export interface ResultType {
  readonly summary: string;
  /** Those that both languages read. */
  readonly fields: Fields;
  readonly inTypeScript?: Fields;
  /** What a `softassign` cell can read too, though it is no promise: neither offered nor marked as a mistake. */
  readonly internal?: readonly string[];
}

export type ResultTypes = Readonly<Record<string, ResultType>>;

export interface FieldEntry {
  readonly name: string;
  readonly optional: boolean;
  readonly type: string;
  readonly summary: string;
}

export function entriesOf(fields: Fields = {}): FieldEntry[] {
  return Object.entries(fields).map(([key, [type, summary]]) => ({
    name: key.replace("?", ""),
    optional: key.endsWith("?"),
    type,
    summary,
  }));
}

/** As a reader needs it. */
export const plainType = (type: string): string => type.replaceAll("readonly ", "");
