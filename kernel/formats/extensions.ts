// Which extensions suit which kind of value. Light enough to load before the work whose result is to be saved.
import { basename } from "node:path";
import { InputError } from "../common/errors.ts";

export const TABLE_EXTENSIONS = ["csv", "tsv", "txt", "xlsx"] as const;
export const MATRIX_EXTENSIONS = ["mtx", "npy", "npz", "mat"] as const;
export const GRAPH_EXTENSIONS = [
  "graphml",
  "gexf",
  "gml",
  "json",
  "dot",
  "gv",
  "net",
  "gw",
  "edges",
  "edgelist",
  "txt",
] as const;

export interface Saving {
  /** Completes "… is saved as". */
  readonly what: string;
  readonly extensions: readonly string[];
  /** The format under a name that promises none, such as "pairs" or "run.3". Without it, such a name is refused. */
  readonly otherwise?: string;
  /** Unless set, a last ".gz" compresses the file, and the format is told from what comes before it. */
  readonly neverPacked?: boolean;
}

export const SAVING = {
  graph: { what: "a graph", extensions: [...GRAPH_EXTENSIONS, ...TABLE_EXTENSIONS, ...MATRIX_EXTENSIONS] },
  matrix: { what: "a matrix", extensions: [...TABLE_EXTENSIONS, ...MATRIX_EXTENSIONS, "json"] },
  matching: { what: "a matching", extensions: [...TABLE_EXTENSIONS, "json", ...MATRIX_EXTENSIONS], otherwise: "csv" },
  grouping: { what: "a grouping", extensions: [...TABLE_EXTENSIONS, "json"], otherwise: "csv" },
  differences: {
    what: "a list of differences",
    extensions: [...TABLE_EXTENSIONS, "json", "graphml", "gexf", "gml"],
    otherwise: "csv",
  },
  table: { what: "a table", extensions: [...TABLE_EXTENSIONS, "json"] },
  figure: { what: "a figure", extensions: ["svg", "png"] },
  notebook: { what: "a notebook", extensions: ["ipynb", "json"], otherwise: "ipynb", neverPacked: true },
} as const satisfies Record<string, Saving>;

const PICTURE_EXTENSIONS =
  "png jpg jpeg gif bmp tif tiff webp avif heic ico svg svgz eps ps pdf emf wmf fig pbm pgm ppm pnm".split(" ");

/** Other programs would take a file with one of these for what it is not. */
const FOREIGN_EXTENSIONS = [
  ...PICTURE_EXTENSIONS,
  "mp4 mov avi mp3 wav doc docx odt rtf ppt pptx odp html htm md tex xls xlsm xlsb ods numbers",
  "gz gzip bz2 bzip2 xz lz4 zst zip 7z rar tar tgz",
  "xml xgmml cx cx2 cyjs cys gephi gdf paj lgf metis graph sif adjlist g6 s6 gt rdf ttl owl",
  "yaml yml toml jsonl ndjson h5 hdf5 hdf h5ad nc parquet feather arrow pkl pickle gpickle pt pth rds rda rdata sav dta db sqlite",
  "js mjs ts py r m jl c cpp java sh bat exe dll",
].flatMap((group) => group.split(" "));

/** These say only that the file is text in rows. */
const VAGUE_EXTENSIONS = ["txt", "edges", "edgelist"];

const promisesFormat = (extension: string): boolean =>
  !VAGUE_EXTENSIONS.includes(extension) &&
  [FOREIGN_EXTENSIONS, ...Object.values(SAVING).map(({ extensions }): readonly string[] => extensions)].some((known) =>
    known.includes(extension),
  );

export const isGzipName = (path: string): boolean => /\.gz$/i.test(path);

function extensionOf(path: string, neverPacked = false): string {
  const name = isGzipName(path) && !neverPacked ? basename(path).slice(0, -".gz".length) : basename(path);
  return /\.([^.]+)$/.exec(name.trimEnd())?.[1].toLowerCase() ?? "";
}

/** Whether it promises a picture, even in a format that we do not write. */
export const isPictureName = (path: string): boolean => PICTURE_EXTENSIONS.includes(extensionOf(path));

/** The extension, in lower case, of the format that the file is to have. It refuses a name that does not suit. */
export function formatFor(path: string, { what, extensions, otherwise, neverPacked }: Saving): string {
  const extension = extensionOf(path, neverPacked);
  if (extensions.includes(extension)) return extension;
  if (otherwise && !promisesFormat(extension)) return otherwise;
  const known = [...new Set(extensions)].map((suitable) => `.${suitable}`).join(", ");
  const fault = extension === "" ? "this name has no extension" : `not as .${extension}`;
  throw new InputError(`Cannot write ${path}: ${what} is saved as ${known}, and ${fault}.`);
}
