import { existsSync } from 'node:fs';
import { Audit } from '../check/audit.js';
import { DEMAND_OPTIONS, toDemands } from '../check/demands.js';
import { jsonReport, textReport } from '../check/report.js';
import { define } from '../command.js';
import { KIND_HELP, KIND_OPTIONS, readerFor, wantedBy } from '../ids/parse.js';
import { isIdentifier } from '../ids/patterns.js';
import { expandWildcards } from '../input/wildcards.js';
import { toCount } from '../options.js';
import { say } from '../output/print.js';
import { READ_HELP, READ_OPTIONS, toReadOptions } from './read-options.js';

const HELP = `\
Usage: idmint check [FILE...] [OPTION...]

Audit identifiers: count each kind, find invalid ones and duplicates, and tell
whether they are sorted and what time they span. A FILE is a list, CSV, TSV,
JSON or a database client's table, gzipped or not. Several files are one list.
With no FILE, or for -, read standard input.

Options:
      --json           print one JSON object
      --limit COUNT    how many invalid values, and how many duplicates, to
                       show: a number or all (default: 20)
${KIND_HELP}
${READ_HELP}

Demands:
      --uuid-version N any other version is invalid
      --order ORDER    ascending, descending, oldest-first or newest-first
      --not-empty      there is at least one identifier

Exit status:
  0  every identifier is valid and unique, and every demand is met
  1  one is not, or the input could not be read
  2  bad usage

Examples:
  idmint v7 -n 1000000 | idmint check
  idmint check --column order_id january.csv february.csv.gz
  idmint check --find requests.log
  idmint check --uuid-version 7 --order ascending --not-empty ids.txt`;

export const command = define({
  help: HELP,
  options: {
    json: { type: 'boolean' },
    limit: { type: 'string' },
    ...KIND_OPTIONS,
    ...READ_OPTIONS,
    ...DEMAND_OPTIONS,
  },

  async run(values, operands) {
    const paths = operands.length > 0 ? expandWildcards(operands) : ['-'];
    const limit = values.limit === 'all' ? Infinity : toCount('--limit', values.limit ?? '20');
    const report = values.json ? jsonReport() : textReport(limit, paths.length > 1);
    const audit = new Audit({
      read: readerFor(values),
      input: toReadOptions(values, wantedBy(values)),
      demands: toDemands(values),
      limit,
      report(finding) {
        process.exitCode = 1; // Now, since `| head` may end the command early.
        report.finding(finding);
      },
    });

    Error.stackTraceLimit = 0; // A trace would be most of the cost of an invalid line.
    for (const path of paths) {
      await audit.scan(path).catch((error: Error) => {
        if (!existsSync(path) && isIdentifier(path, {})) {
          error.message += `; to look at one identifier, use idmint inspect ${path}`;
        }
        report.abort(error);
        throw error;
      });
    }
    const summary = audit.summary();
    if (summary.invalid + summary.duplicates + summary.unmet.length > 0) process.exitCode = 1;
    report.end(summary);
    if (summary.hint) say(summary.hint);
  },
});
