// Text as rows of cells. Unlike a strict parser, it takes a quote that closes no cell for part of the text.

/** Stands for any run of spaces and tabs. */
export const SPACES = " ";
/** No text holds it, so each row is one cell. */
export const NO_SEPARATOR = "\0";

/** Spreadsheets protect a cell's spelling as ="…", or with an apostrophe. Digits may be full-width. */
const tidy = (/** @type {string} */ cell) =>
  /^[\s=']|\s$|[０-９]/.test(cell)
    ? cell
        .normalize("NFKC")
        .trim()
        .replace(/^="(.*)"$|^'/, "$1")
    : cell;

/**
 * Calls `visit` for each row that is not blank, with the number of its first line, until that returns true.
 * @param {string} text Its lines end in "\n".
 * @param {string} separator
 * @param {(cells: string[], line: number, end: number) => boolean | void} visit
 * @returns {number} The line of a quote that is never closed, or 0.
 */
export function forEachRow(text, separator, visit) {
  const mark = separator === SPACES ? " \\t" : `\\u${separator.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const [gap, padding] = separator === SPACES ? ["[ \\t]+", ""] : [`[${mark}]`, " *"];
  const ending = `(${gap}|\\n|$)`;
  const quoted = new RegExp(`${padding}"([^"]*(?:""[^"]*)*)"${padding}${ending}`, "y");
  const bare = new RegExp(`([^${mark}\\n]*)${ending}`, "y");
  let unclosed = 0;
  for (let at = 0, line = 1; at < text.length; line++) {
    const [first, lineEnd] = [line, (text.indexOf("\n", at) + 1 || text.length + 1) - 1];
    const whole = text.slice(at, lineEnd);
    /** @type {string[]} */
    let cells = [];
    if (!whole.includes('"')) {
      cells = separator === SPACES ? whole.trim().split(/[ \t]+/) : whole.split(separator);
      at = lineEnd + 1;
    } else {
      if (separator === SPACES) at += whole.length - whole.trimStart().length;
      for (let end = separator; end !== "\n" && end !== "";) {
        quoted.lastIndex = bare.lastIndex = at;
        const inQuotes = quoted.exec(text);
        const [taken, cell, after] = inQuotes ?? /** @type {RegExpExecArray} */ (bare.exec(text));
        if (!inQuotes && cell[0] === '"' && !text.includes('"', at + 1)) unclosed = line;
        if (inQuotes && cell.includes("\n")) line += cell.split("\n").length - 1;
        if (inQuotes || cell !== "" || separator !== SPACES) cells.push(inQuotes ? cell.replaceAll('""', '"') : cell);
        at += taken.length;
        end = after;
      }
    }
    for (let c = 0; c < cells.length; c++) cells[c] = tidy(cells[c]);
    if (cells.some(Boolean) && visit(cells, first, at)) break;
  }
  return unclosed;
}
