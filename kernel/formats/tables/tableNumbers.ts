import { isDecimal } from "../../common/csv.ts";
import type { InputFile } from "../input/inputFile.ts";
import { parseNumber } from "../input/numbers.ts";
import { quote, setting } from "../input/wording.ts";

const COMMA_DECIMAL = /^[+\-\u2212]?\d*,\d+(e[+-]?\d+)?$/i;
const GROUPED_BY_COMMAS = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
const GROUPED_BY_POINTS = /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/;
const GROUPED_BY_SPACES = /^[+-]?[1-9]\d{0,2}([\u00a0\u202f'’]\d{3})+([.,]\d+)?$/;
/** One and a bit in one country, and over a thousand in the next. */
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Whether a cell is a number in any country's spelling. */
export const isNumeric = (cell: string): boolean =>
  !Number.isNaN(parseNumber(cell)) ||
  [COMMA_DECIMAL, GROUPED_BY_COMMAS, GROUPED_BY_POINTS, GROUPED_BY_SPACES].some((form) => form.test(cell));

/** Reads a table's numbers, with the decimal mark that its other numbers show. */
export class TableNumbers {
  private readonly mark?: "." | ",";
  private readonly pointsGroup: boolean;

  constructor(
    private readonly file: InputFile,
    sample: readonly string[],
    private readonly delimiter?: string,
  ) {
    const telling = sample.filter((cell) => /[.,]/.test(cell) && !EITHER.test(cell) && isNumeric(cell));
    const [hasComma, hasPoint] = [/^[^,]*,\d+(e.*)?$/i, /^[^.]*\.\d+(e.*)?$/i].map((form) =>
      telling.some((cell) => form.test(cell)),
    );
    // A workbook's own numbers always have a point, whatever its text cells have.
    const shown = hasComma && delimiter !== undefined ? "," : hasPoint ? "." : undefined;
    this.mark = file.settings.decimal ?? shown;
    this.pointsGroup =
      file.settings.decimal === "," || telling.some((cell) => GROUPED_BY_POINTS.test(cell) && cell.includes(","));
  }

  /** NaN if the cell is no number. */
  parse(cell: string, line = 0): number {
    if (this.mark !== "," && isDecimal(cell)) return Number(cell);
    const text = cell.trim();
    if (EITHER.test(text)) return this.parseEither(text, line);
    if (GROUPED_BY_COMMAS.test(text)) return Number(text.replaceAll(",", ""));
    if (GROUPED_BY_POINTS.test(text)) return Number(text.replaceAll(".", "").replace(",", "."));
    if (GROUPED_BY_SPACES.test(text)) return Number(text.replace(/[^\d.,+-]/g, "").replace(",", "."));
    return parseNumber(COMMA_DECIMAL.test(text) ? text.replace(",", ".") : text);
  }

  /** `what` is how an error refers to the cell. */
  finite(cell: string, line: number, what: string, advice = ""): number {
    const value = this.parse(cell, line);
    return Number.isFinite(value)
      ? value
      : this.file.fail(`${what} ${quote(cell)} is not a finite number.${advice}`, line);
  }

  private parseEither(text: string, line: number): number {
    const [asDecimal, asThousands] = [Number(text.replace(",", ".")), Number(text.replace(/[.,]/, ""))];
    if (text.includes(".")) {
      if (this.mark !== ",") return asDecimal;
      if (this.pointsGroup) return asThousands;
    } else {
      if (this.mark === ".") return asThousands;
      if (this.mark === "," || this.delimiter === ";") return asDecimal;
    }
    const options = `${setting("decimal", ",")} or ${setting("decimal", ".")}`;
    return this.file.fail(
      `${quote(text)} could be ${asDecimal} or ${asThousands}. Name the decimal mark: ${options}.`,
      line,
    );
  }
}
