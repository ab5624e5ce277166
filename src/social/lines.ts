/** Control characters, line separators, and the marks that reorder the text around them. */
export const UNSAFE_IN_LINE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Text as one line with single spaces. */
export function oneLine(text: string): string {
  return text.toWellFormed().replace(UNSAFE_IN_LINE, " ").replace(/ {2,}/g, " ").trim();
}

/** Text with line feeds for line ends, and no control characters besides those and tabs. */
export function printable(text: string): string {
  return text
    .toWellFormed()
    .replace(/\r\n?/g, "\n")
    .replace(/[^\P{Cc}\n\t]/gu, "");
}
