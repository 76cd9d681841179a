import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { specimen } from '../support/command.ts';
import { folderWith } from '../support/folder.ts';

const xml = '<Order><Line><Count>1</Count></Line></Order>';

test('prints a schema, and its omissions on standard error', () => {
  const { status, stdout, stderr } = specimen(['infer', '-'], {
    input: '<a><b/><b/><b/><c/><c/></a>',
  });
  expect(status).toBe(0);
  expect(stdout).toContain('xpath: /a/b');
  expect(stderr).toBe('warning: Left out /a/c: it repeats, and would multiply the rows of /a/b.\n');
});

test('prints entities for JSON, each under the name of its file', () => {
  const { stdout } = specimen(['infer', '-', '--name', 'Order'], { input: '{"line":{"count":1}}' });
  expect(stdout.match(/^---.*/gm)).toEqual(['--- # order.entity', '--- # line.entity']);
});

test('--out writes entities, and replaces none without --force', () => {
  const cwd = folderWith({ 'order.xml': xml });
  const infer = (...flags: string[]) =>
    specimen(['infer', 'order.xml', '--as', 'entity', '--out', 'out', ...flags], { cwd });
  const line = join(cwd, 'out/line.entity');
  expect(infer().status).toBe(0);
  expect(readdirSync(join(cwd, 'out'))).toEqual(['line.entity', 'order.entity']);

  writeFileSync(line, 'edited');
  expect(infer()).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(readFileSync(line, 'utf8')).toBe('edited');
  expect(infer('--force').status).toBe(0);
  expect(specimen(['validate', 'out', 'order.xml'], { cwd }).stdout).toBe(
    'order.xml  valid Order\n',
  );
});

test('a wrong sample exits with 1, wrong usage with 2', () => {
  expect(specimen(['infer', '-'], { input: '<a>' }).status).toBe(1);
  expect(specimen(['infer', '-', '--out', 'x'], { input: xml }).status).toBe(2);
});
