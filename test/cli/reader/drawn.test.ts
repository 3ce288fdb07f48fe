// The tables and the vertical records that database clients draw.
import { describe, expect, test } from 'vitest';
import { NAMES, outcomeOf, read, repeated } from './support.js';

/** The parts of a column that is as wide as a UUID. */
const [ID, GAP, RULE] = ['id'.padEnd(36), ' '.repeat(36), '-'.repeat(36)];

const lines = (...all) => all.join('\n');
const aligned = (...rows) => lines(` n    | ${ID}`, `------+-${RULE}-`, ...rows);
const idFirst = (...rows) => lines(` ${ID} | n    `, `-${RULE}-+------`, ...rows);
const spaced = (...rows) => lines(`n    ${ID} m`, `---- ${RULE} ---`, ...rows);
const EDGE = `+------+-${RULE}-+`;
const boxed = (...rows) => lines(EDGE, `| n    | ${ID} |`, EDGE, ...rows, EDGE);

describe('a table', () => {
  test.for([
    ['a bar in a cell', aligned(' a|b  | @a'), '3:@a'],
    ['a bar in a boxed cell', boxed('| a|b  | @a |'), '4:@a'],
    ['wide characters and a bar', aligned(' 東|x | @a'), '3:@a'],
    ['wide characters', spaced('東京 @a 1', '😀😀 @b 2'), '3:@a 4:@b'],
    ['wide characters that count as one', spaced('東京東京 @a 123'), '3:@a'],
    ['combining marks', spaced('e\u0301e\u0301e\u0301e\u0301 @a 1'), '3:@a'],
    ['a short row with an accent', spaced('é    @a', 'é'), '3:@a 4:NULL'],
    ['a cell that goes on', aligned(' a   +| @a', ` b    | ${GAP}`, ' c    | @b'), '3:@a 5:@b'],
    ['a cell that is wrapped', aligned(' abcd.| @a', `.e    | ${GAP}`), '3:@a'],
    ['a last cell that goes on', idFirst(' @a | a   +', ` ${GAP} | b`), '3:@a'],
    ['a full last cell that goes on', idFirst(' @a | abcd+', ` ${GAP} | b`), '3:@a'],
    ['a last cell that goes on, in Unicode', idFirst(' @a | a↵', ` ${GAP} | b`), '3:@a'],
    ['a last cell that ends in a plus', idFirst(' @a | C++', ` ${GAP} | b`), '3:@a 4:NULL'],
    ['a plus within a cell', idFirst(' @a | a + b', ` ${GAP} | b`), '3:@a 4:NULL'],
    ['no bars and a cell that goes on', spaced('a   +@a 1', `b    ${GAP}`), '3:@a'],
    ['no bars and a last cell that goes on', spaced('a    @a 1  ↵', `     ${GAP} 2`), '3:@a'],
    ['an identifier that goes on', aligned(' a    | @a +', '      | @b'), '3:@a 4:@b'],
    ['a line break in a boxed cell', boxed('| a', 'b', 'c | @a |', '| d    | @b |'), '6:@a 7:@b'],
    ['a boxed row with no end', boxed('| a    | @a', '| b    | @b |'), '4:@a 5:@b'],
    ['a last boxed row with no end', boxed('| a    | @a'), '4:@a'],
    ['a box that is cut short', lines(EDGE, '| a    | @a |', '| b    | @b'), '2:@a 3:@b'],
    ['spaces after a box', boxed('| a    | @a |  ', '| b    | @b |'), '4:@a 5:@b'],
    ['a blank line in a box', boxed('| a    | @a |', '', '| b    | @b |'), '4:@a 6:@b'],
    ['an indented box', boxed('| a    | @a |').replace(/^/gm, '  '), '4:@a'],
    ['two boxes', lines(boxed('| a    | @a |'), boxed('| b    | @b |')), '4:@a 9:@b'],
    ['a rule after each row', lines(EDGE, '| a    | @a |', EDGE, '| b    | @b |'), '2:@a 4:@b'],
    ['one row that passes for a header', lines('+--+', '| NULL |', '+--+', '1 row'), '4:finding'],
    ['a box with no rows', boxed(), ''],
    ['a title', lines('Our orders', aligned(' a    | @a')), '4:@a'],
    ['a title like a footer', lines('(9 rows)', aligned(' a    | @a')), '4:@a'],
    ['no rows', aligned('(0 rows)'), ''],
    ['one column and a NULL', lines(' id', '----', ' @a', ' ', '(2 rows)', ''), '3:@a 4:NULL'],
    ['one column that is wider than its rule', lines('id', '--', '@a'), '3:@a'],
    ['a header with a number', lines(' 1 | 2', '---+---', ' a | @a'), '3:@a'],
    ['an identifier above a rule', lines('@a', '----', '@b'), '1:@a 2:finding 3:@b'],
    ['a blank line above a rule', lines('', '----', '@a'), '2:finding 3:@a'],
  ])('with %s is read', async ([, template, outcome]) => {
    expect(await outcomeOf(template)).toBe(outcome);
  });

  test('is found below skipped lines', async () => {
    expect(await outcomeOf(lines('@b', aligned(' a    | @a')), { skip: '1' })).toBe('4:@a');
  });

  test.for([
    [aligned(' a b  | @a', '  c   | @b'), '3:a b 4:c'],
    [aligned(' a|b  | @a'), '3:a|b'],
    [aligned(' a +b | @a'), '3:a +b'],
    [spaced('東京 @a 1', 'a|   @b 2'), '3:東京 4:a|'],
    [boxed('| a', 'b | @a |'), '4:finding'],
  ])('gives the names of %j without their padding', async ([template, outcome]) => {
    expect(await outcomeOf(template, { column: 'n' }, NAMES)).toBe(outcome);
  });

  test('a boxed row that never ends stops at the limit', async () => {
    const { error } = await read(boxed('| a    | @a |', `| ${repeated('x'.repeat(999), 1100)}`));
    expect(error).toBe('line 5: longer than the limit of 1,048,576 characters');
  });
});

describe('vertical records', () => {
  const heading = (n) => `*** ${n}. row ***`;

  test.for([
    [
      'headings of mysql',
      lines(heading(9), 'id: @a', heading(10), 'id:', '2 rows in set'),
      '2:@a 4:NULL',
    ],
    [
      'headings of psql',
      lines('-[ RECORD 9 ]', 'id | @a', '-[ RECORD 10 ]-+--', 'id |@b'),
      '2:@a 4:@b',
    ],
    ['a box', lines('+-[ RECORD 1 ]-+', '| n  | 1 |', '| id | @a |', '+----+---+'), '3:@a'],
    ['a box in Unicode', lines('┌─[ RECORD 1 ]─┐', '│ id │ @a │', '└────┴───┘'), '2:@a'],
    ['a title', lines('Our orders', heading(1), 'id: @a', ' n: 1'), '3:@a'],
    [
      'aligned signs',
      lines('      id = @a', 'count(*) = 1', '', '      id =', 'count(*) = 2'),
      '1:@a 4:NULL',
    ],
    ['a long first name', lines('order no. = 1', '       id = @a'), '2:@a'],
    ['gaps', lines('n|1', 'id|@a', '', 'n|2', 'id|@b', '', 'n|3', 'id|@c'), '2:@a 5:@b 8:@c'],
    [
      'a value like a name',
      lines(heading(1), ' n: x', 'to: y', 'id: @a', heading(2), ' n: z', 'id: @b'),
      '4:@a 7:@b',
    ],
    ['a value like a rule', lines(heading(1), ' n: x', '----', 'Bye', 'id: @a'), '5:@a'],
    [
      'a value like a heading',
      lines(heading(1), 'id: @a', 'n: x', `y ${heading(2)}`, `${heading(2)} y`),
      '2:@a',
    ],
    [
      'a line after an identifier',
      lines(heading(1), 'id: @a', heading(2), 'id: @b', 'x'),
      '2:@a 4:finding',
    ],
    [
      'an identifier between them',
      lines(heading(1), 'id: @a', ' n: 1', heading(2), 'x @b'),
      '2:@a 5:finding',
    ],
    ['a wrong footer', lines(heading(1), 'id: @a', '2 rows in set'), '2:@a 3:finding'],
  ])('with %s are read', async ([, template, outcome]) => {
    expect(await outcomeOf(template)).toBe(outcome);
  });

  test.for([
    ['with no gap', lines('x|@a', 'y|@b', 'x|@c', 'y|@a'), '1:@a 2:@b 3:@c 4:@a'],
    ['in another order', lines('x|@a', 'y|@b', '', 'x|@c', 'z|@a'), '1:@a 2:@b 4:@c 5:@a'],
    ['that are identifiers', lines('@a|1', '@b|2', '', '@a|3', '@b|4'), '1:@a 2:@b 4:@a 5:@b'],
    ['with a sign in few rows', lines('x = 1,@a', 'y,@b'), '1:@a 2:@b'],
  ])('are not taken for first cells that come again %s', async ([, template, outcome]) => {
    expect(await outcomeOf(template)).toBe(outcome);
  });

  test('have a limit for each record, and not for all', async () => {
    const long = 'x'.repeat(999);
    const many = await read(repeated(`id = @a\n n = ${long}`, 1100));
    expect([many.error, many.reasons]).toEqual([undefined, []]);
    const { error } = await read(lines(heading(1), 'id: @a', 'n: x', repeated(long, 1100)));
    expect(error).toBe('line 2: longer than the limit of 1,048,576 characters');
  });
});
