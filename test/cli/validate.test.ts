import { expect, it } from 'vitest';
import { specimen } from '../support/command.ts';
import { folderWith } from '../support/folder.ts';

const files = {
  'part.entity': 'Part: { Fields: { Stock*: { Type: Integer, Validations: Must be even } } }',
  'plugin.mjs': "export const validations = { 'Must be even': (value) => value % 2 === 0 };",
  'good.xml': '<Part><Stock>2</Stock></Part>',
  'list.json': '[{ "stock": 2 },\n { "stock": 3 }]',
  'parts.yaml': 'fields: [{ name: stock, csv_header: stock, type: integer }]',
  'parts.csv': 'stock\nfew\n1\nmany\n',
};

it('judges every file, and exits with 1 if any is wrong', () => {
  const { status, stdout } = specimen(
    ['validate', 'part.entity', 'list.json', 'gone.xml', 'good.xml', '--plugin', 'plugin.mjs'],
    { cwd: folderWith(files) },
  );
  expect(status).toBe(1);
  expect(stdout).toMatchInlineSnapshot(`
    "list.json:2:4  [1].stock: expected a value that meets "Must be even", received 3.
       2 |  { "stock": 3 }]
         |    ^^^^^^^
    gone.xml  Cannot read this file: there is no such file or folder.
    good.xml  valid Part
    "
  `);
});

it('reads standard input, and warns of a validation that it cannot enforce', () => {
  const result = specimen(['validate', '.', '-'], {
    cwd: folderWith(files),
    input: '{ "stock": 3 }',
  });
  expect(result).toEqual({
    status: 0,
    stdout: '-  valid Part\n',
    stderr: expect.stringContaining('is not enforced'),
  });
});

it('lists every bad row of a document', () => {
  const { status, stdout } = specimen(['validate', 'parts.yaml', 'parts.csv'], {
    cwd: folderWith(files),
  });
  expect([status, stdout.match(/^parts\.csv:\d+/gm)]).toEqual([1, ['parts.csv:2', 'parts.csv:4']]);
});

it.each([
  [['valdate'], 'Did you mean "validate"?'],
  [['validate', 'part.entity'], 'missing required argument'],
  [['validate', 'gone.entity', 'good.xml'], 'no such file'],
  [['validate', 'part.entity', 'good.xml', '--limit', 'dpth=1'], 'Did you mean "depth"?'],
])('exits with 2 for %j', (args, words) => {
  expect(specimen(args, { cwd: folderWith(files) })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(words),
  });
});

it('refuses the flags of entities with a schema', () => {
  const { status, stderr } = specimen(['validate', 'parts.yaml', 'parts.csv', '--allow-unknown'], {
    cwd: folderWith(files),
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining('are for entities')]);
});
