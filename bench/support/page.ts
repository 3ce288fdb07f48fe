import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

const PAGE = 'docs/performance.md';
const FORMATTER = 'node_modules/@biomejs/biome/bin/biome';

/** Without the padding that the formatter adds to the page's tables. */
const headOf = (table: string): string => table.split('\n')[0].replace(/ +/g, ' ');

/** Puts each Markdown table in the place of the page's table with the same head, if it has one. */
export function updatePage(tables: string[]): void {
  let replaced = 0;
  const page = readFileSync(PAGE, 'utf8').replace(/^\|.*(\n\|.*)+/gm, (old) => {
    const fresh = tables.find((table) => headOf(table) === headOf(old));
    if (fresh) replaced++;
    return fresh ?? old;
  });
  writeFileSync(PAGE, page);
  execFileSync(process.execPath, [FORMATTER, 'format', '--write', PAGE]);
  console.log(`Tables replaced in ${PAGE}: ${replaced}.\n`);
}
