// Inputs that can be read in several ways, and the way that wins.
import { describe, expect, test } from 'vitest';
import { outcomeOf, read } from './support.js';

test.for([
  ["'@a',1", 'column 1 of CSV (commas, single quotes, no header)'],
  ["'x','@a'", 'column 2 of CSV (commas, single quotes, no header)'],
  ["y'@b',@a", 'column 2 of CSV (commas, double quotes, no header)'],
  ['"x",\'a,b\',@a\n"y",c,d,@b', 'column 4 of CSV (commas, double quotes, no header)'],
  ['x\\"y,"a\\"b",@a', 'column 3 of CSV (commas, double quotes, backslash escapes, no header)'],
  ['@a\ta\\\nb\n@b\tc', 'column 1 of TSV (tabs, no quotes, backslash escapes, no header)'],
  ['a\\\tb\\\nc\t@a\nd\t@b', 'column 2 of TSV (tabs, no quotes, backslash escapes, no header)'],
  ['1,5;@a\n2;@b', 'column 2 of CSV (semicolons, double quotes, no header)'],
  ['a,@a,b;@a\nc;@b\nd;@c', 'column 2 of CSV (semicolons, double quotes, no header)'],
  ['x,y,@a\nx,@b\ny,@c', 'column 2 of CSV (commas, double quotes, no header)'],
  ['n,id\nx,y,@a\nx,@b', 'column "id" of CSV (commas, double quotes)'],
  ['id,a,b\n\nn,id\nx,y,@a\nx,@b', 'column "id" of CSV (commas, double quotes)'],
  ['n,x@c,@a\nx,@b', 'column 2 of CSV (commas, double quotes, no header)'],
  ['n|id\n-+--\n1|@a', 'column "id" of a table'],
  ['@a|1\n--+--\n@b|2', 'column 1 of CSV (bars, no quotes, no header)'],
  ['|n|id|\n|-|--|\n|1|@a|', 'column "id" of a table'],
  ['n|1\nid|@a\n--+--\nn|2\nid|@b', 'column "id" of vertical records'],
  [' n = 1\nid = @a\n\n\n\n', 'column "id" of vertical records'],
  ['"x\ny",@a', 'column 2 of CSV (commas, double quotes, no header)'],
  ['"some words\nmore",@a\nx,@b', 'column 2 of CSV (commas, double quotes, no header)'],
  ['words\\\n@b\t@a\nx\t@c', 'column 2 of TSV (tabs, no quotes, backslash escapes, no header)'],
  ['  [\n"@a"\n]', 'a JSON array'],
  ['{\n"id":\n"@a"}', 'column "id" of JSON'],
  ['{"n":[1]}\n{"n":[2],"id":"@a"}', 'column "id" of JSON'],
  ['{"n":1}\t@a', 'column 2 of TSV (tabs, no quotes, no header)'],
])('%j is read from %s', async ([template, plan]) => {
  expect(/ from (.*?)(?:; passed|$)/.exec((await read(template)).note)?.[1]).toBe(plan);
});

test.for([
  ['a;b\nc;d', '1 ("a") and 2 ("b")'],
  ['a\tb\nc\t', '1 ("a") and 2 ("b")'],
  [',a\nb,', '1 ("") and 2 ("a")'],
  ['a,b;c\nd;e\nf;g', '1 ("a,b") and 2 ("c")'],
  ['a,b,c\nd,e\nf,g', '1 ("d") and 2 ("e")'],
  [' a | b\n---+---\n c | d', '1 "a" and 2 "b"'],
  ['a  b\n-- --\nc  d', '1 "a" and 2 "b"'],
  ['a = 1\nb = 2', '1 "a" and 2 "b"'],
])('%j, which has no identifier, has the columns %s', async ([template, columns]) => {
  expect(/ among (.*): choose/.exec((await read(template)).error)?.[1]).toBe(columns);
});

test.for([
  ['\ta\nb\t', '1:finding 2:finding'],
  ['a,b\nc', '1:finding 2:finding'],
  ['name\n----', ''],
  ['name\n----\nword', '1:finding 2:finding 3:finding'],
  ['+------+\n| name |\n+------+\n| word |\n+------+', '4:finding'],
  ['None,x\nid,n\n@a,1', '1:finding 2:finding 3:@a'],
  ['017f22e2,x\nid,n\n@a,1', '1:finding 2:finding 3:@a'],
  ['x,see @b\nid,n\n@a,1', '1:finding 2:finding 3:@a'],
  ['12,x\nid,n\n@a,1', '3:@a'],
  ['name,,n\n@a,1,2', '2:@a'],
  ['Order name,x\n@a,y', '2:@a'],
  ['Forbidden,name\nx,@a', '2:@a'],
  ['Order name,x\nother,y\n@a,z', '2:finding 3:@a'],
  ['a#b\nname\n@a', '2:finding 3:@a'],
  ['Run 017f22e2-79b0-7cc3-\n@a,1\n@b,2', '1:finding 2:@a 3:@b'],
  ['Orders\n017f22e2\n@a,1\n@b,2', '2:finding 3:@a 4:@b'],
  ['id\n017f22e2-79b0-', '2:finding'],
  ['Orders\nof today\n[\n"@a"]', 'has text above its JSON: --skip 2 skips it'],
  ['{"id":"@a"} x', expect.stringContaining('not JSON')],
])('%j is read as: %s', async ([template, outcome]) => {
  expect(await outcomeOf(template)).toEqual(outcome);
});

describe('an option rules out a way', () => {
  test.for([
    [{ input: 'csv' }, '1\t@a\n2\t@b', '1:finding 2:finding'],
    [{ input: 'csv' }, '1;@a', '1:@a'],
    [{ input: 'csv' }, 'n|1\nid|@a\n\nn|2\nid|@b', '1:finding 2:@a 4:finding 5:@b'],
    [{ input: 'csv' }, '{"n":1}', '1:finding'],
    [{ input: 'vertical' }, 'n|1\nid|@a', '2:@a'],
    [{ quote: 'none' }, '"x,@a\ny",@b', '1:@a 2:@b'],
    [{ delimiter: ':' }, '@a\n@b:1\n@c:2', '1:@a 2:@b 3:@c'],
    [{ column: '1' }, 'name,1x\n@a,@b', '1:finding 2:@a'],
    [{ column: '2' }, 'name,1x\n@a,y', '2:finding'],
    [{ column: 'name' }, 'name;n\nx,@a;1', '2:finding'],
    [{ column: 'n' }, ' n = n\nid = @a', '1:finding'],
    [{ column: '12' }, `${'12,'.repeat(11)}12\n${'x,'.repeat(11)}@a`, '1:finding 2:@a'],
  ])('%j reads %j as: %s', async ([options, template, outcome]) => {
    expect(await outcomeOf(template, options)).toBe(outcome);
  });
});
