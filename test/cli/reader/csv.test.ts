import { describe, expect, test } from 'vitest';
import { NAMES, outcomeOf, read, repeated } from './support.js';

const NO_QUOTES = '; if quotes are only text here, give --quote none';

describe('cells', () => {
  test.for([
    ['n,id\n"x\ny",@a\n"z" ,"@b" ', '3:@a 4:@b'],
    ['id,n\n@a,"x\ny"\n@b,', '2:@a 4:@b'],
    ['n,id\nx"y,@a\n"",@b\n"""",@c', '2:@a 3:@b 4:@c'],
    ["n,id\n'x,y',@a\nz,@b", '2:@a 3:@b'],
    ["n,id\n'x,@a\ny',@b", '2:@a 3:@b'],
    ['n,id\nx,null\ny,""\nz,@a\n\n', '2:NULL 3:NULL 4:@a'],
    ['n,id\n1,@a\n"x"y,@b', `line 3: a quoted cell goes on after its closing quote${NO_QUOTES}`],
    ['n,id\n1,@a\n"x,@b\n', `line 3: a quoted cell has no closing quote${NO_QUOTES}`],
    ['n,id\n"x,y\n\\",@a\n"x,y\n\\",', '3:@a 5:NULL'],
    ['n|id\n"x|@a\ny|@b', '2:@a 3:@b'],
    ['"x\\"y",@a\n"z",@b', '1:@a 2:@b'],
    ['@a\tx\\\ny\n@b\tz', '1:@a 3:@b'],
    ['@a\tx\\\ny\tz\n@b\tz', '1:@a 2:finding 3:@b'],
    ['x\\\ny\t@a\nz\t@b', '2:@a 3:@b'],
    ['x\\\t@a\ny\\\t@b', '1:@a 2:@b'],
  ])('%j is read as: %s', async ([template, outcome]) => {
    expect(await outcomeOf(template)).toBe(outcome);
  });

  test.for([
    ['"a""b",1', {}, '1:a"b'],
    ['"a\r\nb",1', {}, '1:a\r\nb'],
    ['a\\,b\\\\,1', { input: 'outfile' }, '1:a,b\\'],
    ['"a\\"\\x",1', { input: 'outfile' }, '1:a"\\x'],
    ['a\\\nb,1\n\\N,2', { input: 'outfile' }, '1:a\nb 3:NULL'],
    ['a\\\\b,1', { input: 'csv' }, '1:a\\\\b'],
  ])('the name in %j with %j is %j', async ([template, options, outcome]) => {
    const given = { column: '1', input: 'csv', 'no-header': true, ...options };
    expect(await outcomeOf(template, given, NAMES)).toBe(outcome);
  });

  test('a quote that is left open over many lines ends at the limit', async () => {
    const { error } = await read(`n,id\n1,@a\n"${repeated('x'.repeat(999), 1100)}`);
    expect(error).toBe(
      'line 3: longer than the limit of 1,048,576 characters; is a quote left open?',
    );
  });
});

describe('titles and headers', () => {
  test.for([
    ['Export of @c\nid,n\n@a,1', '3:@a'],
    ['Export of @c\n@a,1\n@b,2', '1:finding 2:@a 3:@b'],
    ['@c exported\nid,n\n@a,1', '1:finding 3:@a'],
    ['Export of @c,x,y\nid,n\n@a,1\n@b,2', '1:finding 3:@a 4:@b'],
    ['017f22e2-79b0\nid,n\n@a,1', '1:finding 3:@a'],
    ['Run 017f22e2\nid,n\n@a,1', '3:@a'],
    ['Orders\n@a,1\n@b,2', '2:@a 3:@b'],
    ['None\n@a,1\n@b,2', '1:finding 2:@a 3:@b'],
    ['Orders, \nname,n\n@a,1', '3:@a'],
    ['name,n\nother,x\n@a,y', '2:finding 3:@a'],
    ['name,n\nid,x\n@a,y', '3:@a'],
    ['id,n\nkey,x\n@a,y', '2:finding 3:@a'],
    ['Order id,Main shop\nid,x\n@a,y', '3:@a'],
    ['name,n\n\nother,x\n@a,y', '4:@a'],
    ['name,n\n12,x\nid,x\n@a,y', '2:finding 3:finding 4:@a'],
    ['name,2024\n@a,1', '1:finding 2:@a'],
    ['name,-1\n@a,1', '1:finding 2:@a'],
    ['name, 2024-01-02 10:00\n@a,1', '1:finding 2:@a'],
    ['name,q1\n@a,x', '2:@a'],
    ['name,1st\n@a,x', '2:@a'],
    ['name,2024,total\n@a,1,2', '2:@a'],
    ['name,2024,None\n@a,1,2', '1:finding 2:@a'],
    ['name,2024,1x\n@a,1,2', '1:finding 2:@a'],
    ['name,2024,shop\n@a,1,x', '1:finding 2:@a'],
    ['Access denied,sorry\nx,@a', '1:finding 2:@a'],
    ['id,n\n@a,1\n"id","n"\n@b,2', '2:@a 4:@b'],
    ['id,n\n@a,1\nid,m\n@b,2', '2:@a 3:finding 4:@b'],
    ['id,n\n--,--\n@a,1\n,--', '3:@a 4:NULL'],
    ['id,n\n@a,1\n\n(2 rows)', '2:@a 4:finding'],
  ])('%j is read as: %s', async ([template, outcome]) => {
    expect(await outcomeOf(template)).toBe(outcome);
  });
});

describe('rows that do not fit', () => {
  test.for([
    ['id,n\n@a,1\n@b\n@c,1,2', '2:@a 3:@b 4:@c'],
    ['id,n\n@a,1\n@b,1,@c', '2:@a 3:finding'],
    ['id,n\n@a,1\n@b,1,x @c y', '2:@a 3:finding'],
    ['id,n\n@a,1\nx,1,2', '2:@a 3:finding'],
    ['id,n,m\n@a,1,2\n@b,1', '2:@a 3:@b'],
    ['n,id\n1,@a\n"x\n2,@b\ny",@c', '2:@a 3:finding'],
    ['n,id\n1,@a\n"x\n2,3,@b\ny",@c', '2:@a 3:finding'],
    ['n,id\n1,@a\n"x\n2,017f22e2\ny",@c', '2:@a 5:@c'],
    ['n,id\n1,@a\n"see:\nthe order, @b\ny",@c', '2:@a 5:@c'],
    ['n,id\n1, @a\n"x\n2, @b\ny", @c', '2:@a 3:finding'],
    ['n,id\n1,@a\n"x\n2,017f22e2-79b0-7c,c3-98c4-dc0c0c07398f\ny",@c', '2:@a 3:finding'],
    ['id,n\n@a,"Seen on:\n192.0.2.1, 192.0.2.2"', '2:@a'],
    ['n,id\n1,@a\n"x\n2,run 017f22e2\ny",@c', '2:@a 5:@c'],
    ['n,id\n1,@a\n"x\n2,3\ny",@c', '2:@a 5:@c'],
    ['id,n\n@a,"x\n@b\ny"', '2:@a'],
    ['id,n\n@a,"x,@b"', '2:@a'],
  ])('%j is read as: %s', async ([template, outcome]) => {
    expect(await outcomeOf(template)).toBe(outcome);
  });

  test.for([
    ['"x\t1\ny"\t@b', '7:@b'],
    ['"x\t@c\ny"\t@b', '6:finding'],
    ['"x\ty"\t@b', '6:@b'],
    ['"x @c"\t@b', '6:@b'],
    ['"x\t@c"\t@b', '6:@b'],
  ])('between tabs, below quoted rows, %j is read as: %s', async ([template, outcome]) => {
    const all = await outcomeOf(`n\tid\n${repeated('"x\ty"\t@a', 4)}${template}`, { column: 'id' });
    expect(all.split('5:@a ')[1]).toBe(outcome);
  });
});

describe("missing or empty cells at a row's end hide nothing", () => {
  test.for([
    ['id,ref\n@a,@c,\n@b,@c,', '2:@a 3:@b'],
    ['id,ref\n,@c,\n@b,@c,', '2:NULL 3:@b'],
    ['id,ref\n@a,@c\n@b,@c, ,\n@a,@c', '2:@a 3:@b 4:@a'],
    ['id,ref\n@a,@c\n@b,@c,\n@a,@c', '2:@a 3:@b 4:@a'],
    ['id,ref,note\n@a,@c\n,@c\n@b,@c,x', '2:@a 3:NULL 4:@b'],
    ['n,id,note\n1,@a,x\n2,\n3,@b', '2:@a 3:NULL 4:@b'],
  ])('in %j', async ([template, outcome]) => {
    expect(await outcomeOf(template, { column: 'id' })).toBe(outcome);
  });

  test.for([
    ['n,id,note\n1,@a,x\n2,@a,y\n3,,@b,', '2:@a 3:@a 4:finding'],
    ['n,id,note\n1,@a,x\n2,@a,y\n3@b,', '2:@a 3:@a 4:finding'],
    ['id,note\n@a,x\n@a,y\n@b,z@c,', '2:@a 3:@a 4:finding'],
    ['id,note\n@a,x\n@a,y\n@b,@c,', '2:@a 3:@a 4:finding'],
  ])(
    'unless an identifier has moved along the row, or a line end is lost, as in %j',
    async ([template, outcome]) => {
      expect(await outcomeOf(template, { column: 'id' })).toBe(outcome);
    },
  );
});

describe('a header that the user names', () => {
  test.for(['id,@c\n@a,1', 'id,score_@c\n@a,1'])('may hold identifiers: %j', async (template) => {
    expect(await outcomeOf(template, { column: 'id' })).toBe('2:@a');
  });

  test.for(['id,n@a,1\n@b,2', 'id,n@a,1'])('may not have run into a row: %j', async (template) => {
    expect(await outcomeOf(template, { column: 'id' })).toMatch(/^line 1: .*is a line end lost/);
  });
});

describe('quoting that shows only beyond what detection sees', () => {
  test.for([
    ['x\t@a', '"y\tz"\t@b\nx\t@c', '1001:@b 1002:@c'],
    ['x|@a', '"y|z"|@b\nx|@c', '1001:@b 1002:@c'],
    ['@a\tx', '@b\t"y\nz"\n@c\tx', '1001:@b 1003:@c'],
    ['"x"\t@a', '"y\t@b\nx\t@c', '1001:@b 1002:@c'],
    ['"x"\t@a', '"y"z\t@b\nx\t@c', '1001:@b 1002:@c'],
    ['x\t@a', 'y\\\tz\t@b\nx\t@c', '1001:@b 1002:@c'],
    ['x\t@a', 'y\\\\\\\tz\t@b\nx\t@c', '1001:@b 1002:@c'],
    ['@a\tx', '@b\ty\\\nz\n@c\tx', '1001:@b 1003:@c'],
    ['"x",@a', '"y\\"z",@b\n"x",@c', '1001:@b 1002:@c'],
    ['x,@a', 'y\\,z,@b\n"x,@c', '1001:@b 1002:@c'],
    ['x\t@a', 'y\\\t@b\nx\t@c', '1001:@b 1002:@c'],
  ])('below %j, %j is read as: %s', async ([plain, template, outcome]) => {
    const all = await outcomeOf(repeated(plain) + template);
    expect(all.split('1000:@a ')[1]).toBe(outcome);
  });

  test('is left alone for names, which may have been hashed already', async () => {
    const { seen } = await read(`name\tn\n${repeated('x\t1')}"y\t"\n`, { column: 'name' }, NAMES);
    expect(seen.split(' ').at(-1)).toBe('1002:"y');
  });
});
