import { describe, expect, test } from 'vitest';
import {
  isBug,
  isHeading,
  isIdName,
  isMessage,
  isNull,
} from '../../../src/cli/reader/detect/cells.js';
import { footerOf, isRule } from '../../../src/cli/reader/formats/decoration.js';
import { V7 } from '../support.js';

/** Tests `holds` on texts between semicolons, which may stand on several lines. */
function separates(holds, { yes, no }) {
  const texts = (list) => list.trim().split(/\s*;\s*/);
  test('yes', () => expect(texts(yes).filter((text) => !holds(text))).toEqual([]));
  test('no', () => expect(texts(no).filter((text) => holds(text))).toEqual([]));
}

describe('is a NULL', () => {
  separates(isNull, {
    yes: '; NULL; null; \\N; (null); [NULL]; <null>; 0x',
    no: 'nul; nulls; anull; 0x00; N; (null',
  });
});

describe('is an error message', () => {
  separates(isMessage, {
    yes: `
      Error; ERROR: locked; TypeError: x; java.lang.Exception: x; Uncaught Error: x; Fatal!; Killed;
      [error] x; ** panic: x; Traceback (most recent call last); ERROR 1045 x; Exception in thread;
      PSQL: FATAL: x; "Error: x";
      Cannot open it; Tool 1: can't open it; could not connect; Unable to connect; Failed to start;
      No such file; Permission denied; Access denied for user x; access denied to x;
      ORA-00942 x; Msg 208, Level 16; Unauthorized; Forbidden;
      Request denied; 404 Not Found; It timed out.; Table does not exist (42); Internal Server Error!;
      <b>Bad Gateway</b>; Service Unavailable, sorry; Something went wrong; Segmentation fault;
      gzip: stdin: x; /bin/sh: line 12: x; curl: (56) x; tool: an invalid x; tool: it has failed`,
    no: `
      Errors; Error log; Orders with an error: x; Two words: error; Terror level;
      Orders that cannot ship; Cannoteer; Access denied report; Permission denied by day;
      AURORA-1; ORA-x; Last Msg 1; Msg count; Unauthorized visits; Not Forbidden;
      Undenied; Not found in billing; Refused orders;
      Source: db: x; see gzip: stdin: x; source: two words: x; source: line x; source: (x) y;
      tool: warning: failed; tool: Warning: x; source: production;
      # not found; -- Error: x; // Request denied`,
  });

  test('but a comment must start the line', () => {
    expect(isMessage('Error: see # 12')).toBe(true);
  });
});

describe('is what a bug writes', () => {
  separates(isBug, {
    yes: `undefined; None; NaN; nil; <nil>; null; true; FALSE; N/A; #N/A; #REF!; #NAME?; #DIV/0!;
      [object Object]; "None"; Error: x`,
    no: 'Nonetheless; Canone; #REF; #!; [object]; id',
  });
});

describe('is a title or a header', () => {
  separates((text) => isHeading(text, {}), {
    yes: `id; Orders of 2024; 2024 orders; a\tb; order_id; col1; x1y; x12y; 東京; face; "Name";
      c1; f100; utf8name; name-1; sha256sum; very_long_name_of_thirty_six_letters`,
    no: `NULL; None; 12; --; 1st; a\x01b; ${V7}; ${V7.slice(0, 13)} x; x1y2z; x12-y-3-z; xy1zz23w;
      ab12; e5f6; ab1-c; km:x; _very_long_name_of_thirty_six_letter; very_long_name_of_thirty_six_letter_`,
  });

  describe('beside a form with no look of its own', () => {
    separates((text) => isHeading(text, { canRead: (cell) => cell === 'readable' }), {
      yes: 'name; seventeen-letters; x.abcdefghijklmnopqrs; abcdefghijklmnopqrs and more',
      no: 'readable; abcdefghijklmnopqr',
    });
  });
});

describe('is the name of a column of identifiers', () => {
  separates(isIdName, {
    yes: 'id; UUID; guid; ulid; uid; oid; key; order_id; Order ID; a.key; orderId; SOPInstanceUID; "id"',
    no: 'ids; paid; keys; 1_id; ORDERID; orderIds; 1orderId; order-Id',
  });
});

describe('is a rule', () => {
  separates(isRule, {
    yes: '--; +--+--+; |:--|--:|; == ==; ├──┼──┤; ├╌╌┼╌┤; ═══',
    no: '-; +-+; | |; x--; --x',
  });
});

describe('a footer', () => {
  test.for([
    ['(12 rows)', 12],
    ['(1 Zeile)', 1],
    ['(3 rows affected)  ', 3],
    ['12 rows in set (0.006 sec)', 12],
    ['1 row in set, 1 warning (0,01 sec)', 1],
    ['2 rows in set, 12 warnings', 2],
    ['14 rows selected.', 14],
    ['2 rows', 2],
    ['Empty set (0.00 sec)', undefined],
    ['no rows selected', undefined],
    ['Time: 0.512 ms', undefined],
    ['Time: 1200.5 ms (00:01.201)', undefined],
    ['Bye', undefined],
    ['  12 rows       3 columns ', 12],
    ['│ 12 rows   30 columns (4 shown) │', 12],
  ])('is %j, which counts %s', ([line, rows]) => {
    expect(footerOf(line)).toStrictEqual({ rows });
  });

  test.for(['x (2 rows)', '(2 rows) x', '(2 rows)x', '(2)', '(x rows)', 'Byes', 'about 2 rows'])(
    'is not %j',
    (line) => {
      expect(footerOf(line)).toBeUndefined();
    },
  );
});
