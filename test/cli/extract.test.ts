import { expect, test } from 'vitest';
import { specimen } from '../support/command.ts';
import { folderWith } from '../support/folder.ts';

const FILES = {
  'items.yaml': 'schemas: { items: { array_of: i, n: n, tag: tag } }',
  'joined.yaml': 'schemas: { items: { array_of: i, h: ../h } }',
  'own.yaml': 'schemas: { n: { path: "i[1]/n", modifier: twice } }',
  'rows.yaml':
    'fields: [{ node: i, xpath: //i, children: [{ name: n, xpath: n, type: integer }] }]',
  'plugin.mjs': 'export const modifiers = { twice: (text) => text + text };',
  'a.xml': '<r><i><n>1</n></i>\n<i><n>x</n></i></r>',
};
const run = (args, input) =>
  specimen(['extract', ...args.split(' ')], { cwd: folderWith(FILES), input });

test('a file and standard input give the same JSON', () => {
  const stdout = `${JSON.stringify({ items: [{ n: '1' }, { n: 'x' }] }, null, 2)}\n`;
  expect(run('items.yaml a.xml')).toEqual({ status: 0, stdout, stderr: '' });
  expect(run('items.yaml', FILES['a.xml']).stdout).toBe(stdout);
});

test('several files make one table, and --explain speaks once for a cause', () => {
  const { stdout, stderr } = run('items.yaml a.xml a.xml --format csv --explain');
  expect(stdout).toBe('n,tag\n1,\nx,\n1,\nx,\n');
  expect(stderr).toBe(
    'a.xml:1:4  items[0].tag is empty. The path "tag" finds nothing. Matching stops at "tag": <i> has "n".\n',
  );
});

test('a plugin supplies modifiers; without it the schema is wrong', () => {
  expect(JSON.parse(run('own.yaml a.xml --plugin plugin.mjs').stdout)).toEqual({ n: '11' });
  expect(run('own.yaml a.xml')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--plugin'),
  });
});

test('--skip-bad-rows prints the good rows and still fails', () => {
  expect(run('rows.yaml a.xml --format ndjson --skip-bad-rows')).toMatchObject({
    status: 1,
    stdout: '{"n":1}\n',
    stderr: expect.stringContaining('a.xml:2:4'),
  });
});

test('input past the size limit is streamed, or refused with why it cannot be', () => {
  const xml = `<r>${'<i><n>1</n></i>'.repeat(1000)}</r>`;
  expect(run('rows.yaml - --format ndjson --limit size=1000', xml).stdout).toBe(
    '{"n":1}\n'.repeat(1000),
  );
  expect(run('joined.yaml - --limit size=1000', xml)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('cannot stream, because the path "../h"'),
  });
});
