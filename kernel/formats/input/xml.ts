import { SaxesParser } from "saxes";
import { throwIfInterrupted } from "../../common/monitor.ts";
import type { InputFile } from "./inputFile.ts";
import { countLineEnds } from "./lines.ts";

export interface XmlElement {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  readonly parent?: XmlElement;
  /** The text directly inside, complete once the element closes. */
  text: string;
}

export interface XmlVisitor {
  open?(element: XmlElement): void;
  close?(element: XmlElement): void;
}

const CHUNK = 1 << 20;

/** Streams a document past the visitor. Entities that it declares are refused, so none expands and none is fetched. */
export function walkXml(file: InputFile, document: string, visitor: XmlVisitor): void {
  const text = document.trimStart();
  const linesAbove = countLineEnds(document.slice(0, document.length - text.length));
  const parser = new SaxesParser();
  let current: XmlElement | undefined;
  let depth = 0;
  const line = (): number => parser.line + linesAbove;
  const addText = (piece: string): void => {
    // The indentation between a million children is not worth keeping.
    if (current && (current.text.length < 1000 || piece.trim() !== "")) current.text += piece;
  };
  parser.on("doctype", (doctype) => {
    if (doctype.includes("<!ENTITY"))
      file.fail("the XML declares entities, which are never expanded or loaded.", line());
  });
  parser.on("error", ({ message }) => {
    const cause = message
      .replace(/^\d+:\d+: /, "")
      .replace(/\.$/, "")
      .slice(0, 100);
    file.fail(
      /^unclosed tag|^unexpected end/.test(cause)
        ? `the file is cut short (${cause}).`
        : `the XML is malformed: ${cause}.`,
      line(),
    );
  });
  parser.on("opentag", ({ name, attributes }) => {
    file.limitNesting(++depth, line());
    current = { name: name.slice(name.indexOf(":") + 1), attributes, line: line(), parent: current, text: "" };
    visitor.open?.(current);
  });
  parser.on("closetag", () => {
    visitor.close?.(current as XmlElement);
    current = current?.parent;
    depth--;
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  for (let at = 0; at < text.length; at += CHUNK) {
    throwIfInterrupted();
    parser.write(text.slice(at, at + CHUNK));
  }
  parser.close();
}

export function required(file: InputFile, { name, attributes, line }: XmlElement, attribute: string): string {
  return attributes[attribute] ?? file.fail(`this <${name}> has no ${attribute}.`, line);
}

/** For text and for attribute values alike. */
export const escapeXml = (text: string): string => text.replace(/[&<>"\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);
