// What database clients print around the rows of a table: rules and footers.

const RULE = /^[\s+|:=\u2500-\u257f-]*$/;

/** What psql, mysql, sqlcmd, SQL*Plus and DuckDB print below a table. Each captures its count of rows. */
const FOOTERS = [
  /^\((\d+) \p{L}[\p{L} ]*\)\s*$/u,
  /^(?:(\d+) rows?(?: in set| selected)?|Empty set|no rows selected)(?:, \d+ warnings?)?(?: \([\d.,]+ sec\))?\.?\s*$/,
  /^[│ ]*(\d+) rows?(?: +\d+ columns?(?: \(\d+ shown\))?)?[│ ]*$/,
  /^(?:Time: [\d.,]+ ms(?: \([\d:.]+\))?|Bye)\s*$/,
];

/** Whether `line` is a rule across a table. */
export function isRule(line: string): boolean {
  return RULE.test(line) && /[-=─━═╌]{2}/.test(line);
}

/** Whether `line` is a rule of a box. */
export const isEdge = (line: string): boolean => /^\s*[+┌╔╭]/.test(line) && isRule(line);

/** If `line` is a footer: the number of rows that it states, if it does. */
export function footerOf(line: string): { rows: number | undefined } | undefined {
  const match = FOOTERS.find((footer) => footer.test(line))?.exec(line);
  return match ? { rows: match[1] === undefined ? undefined : Number(match[1]) } : undefined;
}
