// The report of `check`, for people or as JSON. Both are written as the findings come.
import { KINDS } from '../ids/patterns.js';
import { paint } from '../output/colour.js';
import { print } from '../output/print.js';
import { columns, escaped, grouped, toJson } from '../output/text.js';
import type { Finding, Position, Sorting, Summary } from './results.js';

export interface Report {
  finding(finding: Finding): void;
  end(summary: Summary): void;
  /** The input could not be read to its end. */
  abort(error: Error): void;
}

const KIND_NAMES: Record<string, string> = {
  nil: 'nil UUID',
  max: 'max UUID',
  'other-variant': 'UUID, other variant',
  ...Object.fromEntries(Object.entries(KINDS).map(([kind, { noun }]) => [kind, noun])),
};

const UNITS = { days: 86_400, hours: 3600, minutes: 60, s: 1, ms: 1e-3 };

export function textReport(limit: number, namesFiles: boolean): Report {
  const at = ({ file, line }: Position) =>
    namesFiles ? `${escaped(file)}:${line}` : `line ${line}`;
  const sorting = ({ order, brokenAt }: Sorting) =>
    brokenAt ? `no, first out of order at ${at(brokenAt)}` : `yes, ${order}`;
  const found = (count: number) =>
    grouped(count) + (count > limit ? ` (${grouped(limit)} shown; --limit all shows all)` : '');
  let hasFindings = false;

  return {
    finding(finding) {
      hasFindings = true;
      const what =
        finding.type === 'invalid'
          ? escaped(finding.reason)
          : `${escaped(finding.text)} is a duplicate of ${at(finding.first)}`;
      print(`${paint('red', at(finding))}: ${what}`);
    },

    end(summary) {
      const { identifiers, kinds, invalid, duplicates, empty, time, unmet } = summary;
      for (const { demand, reason, at: position } of unmet) {
        print(`${paint('red', position ? at(position) : `--${demand}`)}: ${reason}`);
      }
      if (hasFindings || unmet.length > 0) print('');
      print(
        columns([
          ['identifiers', grouped(identifiers)],
          ...Object.entries(kinds).map(([kind, count]): [string, string] => [
            `  ${KIND_NAMES[kind] ?? `UUID ${kind}`}`,
            grouped(count),
          ]),
          ['invalid', found(invalid)],
          ['duplicates', found(duplicates)],
          ['empty', empty > 0 ? grouped(empty) : undefined],
          ['sorted', identifiers > 0 ? sorting(summary) : undefined],
          ['in time order', time && sorting(time)],
          ['earliest', time?.earliest],
          ['latest', time?.latest],
          ['time span', time && duration(time.seconds)],
        ]),
      );
    },

    abort() {},
  };
}

/** One JSON object, with a line for each finding. It is whole even when the input is not. */
export function jsonReport(): Report {
  // A finding is held back until it is known whether a comma follows it.
  let held: string | undefined;
  const close = (rest: object) => {
    if (held) print(held);
    print(`${held ? '' : '{"findings":['}],${toJson(rest).slice(1)}`);
  };
  return {
    finding(finding) {
      print(held ? `${held},` : '{"findings":[');
      held = toJson(finding);
    },
    end: close,
    abort: ({ message }) => close({ error: message }),
  };
}

function duration(seconds: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, size]) => seconds >= 2 * size) ?? [
    'ms',
    1e-3,
  ];
  return `${Number((seconds / size).toFixed(unit === 'ms' ? 4 : 1))} ${unit}`;
}
