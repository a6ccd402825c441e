// The least that makes an Excel workbook: one sheet, with its text inline, where it can never be taken for a formula.
import { zipSync } from "fflate";
import type { Cell } from "../../common/csv.ts";
import { InputError } from "../../common/errors.ts";
import { escapeXml } from "../input/xml.ts";

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = "application/vnd.openxmlformats";
const SHEET = { rows: 1_048_576, columns: 16_384, cells: 10_000_000 };

const relation = (type: string, target: string): string =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships"><Relationship Id="rId1" Type="${RELATIONS}/${type}" Target="${target}"/></Relationships>`;

const FIXED_PARTS = {
  "[Content_Types].xml":
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    `<Default Extension="rels" ContentType="${TYPE}-package.relationships+xml"/>` +
    `<Override PartName="/xl/workbook.xml" ContentType="${TYPE}-officedocument.spreadsheetml.sheet.main+xml"/>` +
    `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}-officedocument.spreadsheetml.worksheet+xml"/></Types>`,
  "_rels/.rels": relation("officeDocument", "xl/workbook.xml"),
  "xl/_rels/workbook.xml.rels": relation("worksheet", "worksheets/sheet1.xml"),
  "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets></workbook>`,
};

const lettersOf = (column: number): string =>
  (column < 26 ? "" : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

function cellXml(cell: Cell, reference: string): string {
  if (cell === null || cell === undefined || cell === "") return "";
  if (typeof cell === "boolean") return `<c r="${reference}" t="b"><v>${Number(cell)}</v></c>`;
  if (Number.isFinite(cell)) return `<c r="${reference}"><v>${cell}</v></c>`;
  const text = escapeXml(String(cell)).replace(
    /[^ -\ufffd]|^\s|\s$|_(?=x[\da-f]{4}_)/gi,
    (mark) => `_x${mark.charCodeAt(0).toString(16).padStart(4, "0")}_`,
  );
  return `<c r="${reference}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

export function writeXlsx(rows: Iterable<readonly Cell[]>): Uint8Array {
  const lines: string[] = [];
  for (const row of rows) {
    const number = lines.length + 1;
    if (number > SHEET.rows || row.length > SHEET.columns || number * row.length > SHEET.cells) {
      throw new InputError("save: this is too large for a spreadsheet. Save it as .csv.");
    }
    lines.push(
      `<row r="${number}">${row.map((cell, column) => cellXml(cell, lettersOf(column) + number)).join("")}</row>`,
    );
  }
  const parts = {
    ...FIXED_PARTS,
    "xl/worksheets/sheet1.xml": `<worksheet xmlns="${MAIN}"><sheetData>${lines.join("")}</sheetData></worksheet>`,
  };
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, Buffer.from(declaration + xml)])),
  );
}
