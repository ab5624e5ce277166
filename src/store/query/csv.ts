// https://www.w3.org/TR/sparql11-results-csv-tsv/
import { XSD } from "../../graph/namespaces.js";
import { plainText, type ResultTerm, type Solutions, valueIn } from "./results.js";

/** The start of a cell that a spreadsheet would run. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
const NUMBER = /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const NUMERIC_TYPES = new Set(["integer", "decimal", "double", "float"].map((name) => XSD + name));
/** Line breaks and tabs are text. The other control characters could only act on a terminal. */
const CONTROL = /(?![\t\r\n])\p{Cc}/gu;

function cell(term: ResultTerm | undefined): string {
  const text = plainText(term).replace(CONTROL, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`);
  if (term?.type === "literal" && NUMERIC_TYPES.has(term.datatype ?? "") && NUMBER.test(text)) return text;
  const safe = FORMULA.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function* csvLines({ variables, rows }: Solutions): Generator<string> {
  yield `${variables.join(",")}\r\n`;
  for (const row of rows) yield `${variables.map((variable) => cell(valueIn(row, variable))).join(",") || '""'}\r\n`;
}
