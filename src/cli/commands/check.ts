import { Audit } from '../audit/audit.js';
import { jsonReport, textReport } from '../audit/report.js';
import { define } from '../command.js';
import { KIND_HELP, KIND_OPTIONS, readerFor } from '../identifier.js';
import { LIST_HELP, LIST_OPTIONS, Lines, toListSettings } from '../io/lines.js';
import { expandWildcards } from '../io/wildcards.js';
import { toCount } from '../options.js';

const HELP = `\
Usage: idmint check [FILE...] [OPTION...]

Audit a list with one identifier on each line: count each kind, find invalid lines
and duplicates, and tell whether it is sorted and what time it spans. Several files
are one list. With no FILE, or for -, read standard input.

Options:
      --json           print one JSON object
      --limit COUNT    how many invalid lines, and how many duplicates, to show:
                       a number or all (default: 20)
${KIND_HELP}
${LIST_HELP}

Exit status:
  0  every line is valid and unique, in whatever order
  1  there is an invalid line or a duplicate, or the input could not be read
  2  bad usage

Examples:
  idmint v7 -n 1000000 | idmint check
  idmint check --skip 1 --kind uuid january.csv february.csv
  idmint check --json --limit all ids.txt`;

export const command = define({
  help: HELP,
  options: {
    json: { type: 'boolean' },
    limit: { type: 'string' },
    ...KIND_OPTIONS,
    ...LIST_OPTIONS,
  },

  run(values, operands) {
    const paths = operands.length > 0 ? expandWildcards(operands) : ['-'];
    const limit = values.limit === 'all' ? Infinity : toCount('--limit', values.limit ?? '20');
    const settings = toListSettings(values);
    const report = values.json ? jsonReport() : textReport(limit, paths.length > 1);
    const audit = new Audit({
      read: readerFor(values),
      takesUuids: (values.kind ?? 'uuid').toLowerCase() === 'uuid',
      limit,
      report(finding) {
        process.exitCode = 1; // Now, since `| head` may end the command early.
        report.finding(finding);
      },
    });

    Error.stackTraceLimit = 0; // A trace would be most of the cost of an invalid line.
    try {
      for (const path of paths) audit.scan(new Lines(path, settings));
    } catch (error) {
      report.abort(error as Error);
      throw error;
    }
    const summary = audit.summary();
    if (summary.invalid + summary.duplicates > 0) process.exitCode = 1;
    report.end(summary);
  },
});
