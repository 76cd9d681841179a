import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromXml, loadEntities, validate } from 'specimen-kit';
import { fixtures } from 'specimen-kit/fixtures';
import { expect, test } from 'vitest';
import { bin, specimen } from '../support/command.ts';
import { folderWith } from '../support/folder.ts';

const spec = 'examples/purchase-order/entities';
const order = loadEntities(spec).get('Purchase Order');

test('prints an array of what fixtures gives', () => {
  const { status, stdout } = specimen(['fake', spec, '-n', '3', '--seed', '7', '--locale', 'de']);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual(fixtures(order, 3, { seed: 7, locale: 'de' }));
});

test('writes a file for each, numbered on from the offset', () => {
  const out = folderWith();
  specimen(['fake', spec, '-n', '2', '--offset', '2', '--format', 'xml', '--out', out]);
  expect(readdirSync(out)).toEqual(['3.xml', '4.xml']);
  expect(fromXml(order, readFileSync(join(out, '4.xml')))).toEqual(fixtures(order, 4)[3]);
});

test('CSV has a column for each field, filled in or not', () => {
  const { stdout } = specimen([
    'fake',
    `${spec}/item.entity`,
    '--format',
    'csv',
    '--optional',
    'none',
  ]);
  expect(stdout).toMatch(
    /^part_number,product_name,quantity,us_price,comment,ship_date\n[^\n]+,,\n$/,
  );
});

test('--invalid breaks one rule in each, and says which', () => {
  const { stdout, stderr } = specimen(['fake', spec, '-n', '30', '--invalid']);
  const reasons = stderr.trimEnd().split('\n');
  const payloads = JSON.parse(stdout);
  expect(payloads).toHaveLength(30);
  for (const [index, payload] of payloads.entries()) {
    // JSON.parse has rounded away what is wrong with such a number.
    if (reasons[index].includes('"precision"')) continue;
    const said = validate(order, payload).violations.map(
      ({ path, rule }) => `${index + 1}: ${path || 'the message'} breaks "${rule}"`,
    );
    expect(said).toEqual([reasons[index]]);
  }
});

test('too few unique values fail before anything is printed', () => {
  const cwd = folderWith({ 'a.entity': 'A:\n  Fields:\n    On?:\n      Unique: true\n' });
  const { status, stdout, stderr } = specimen(['fake', 'a.entity', '-n', '3'], { cwd });
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain('a.entity:3:5  The unique field "On" has only 2 different values');
});

test('ends quietly when its reader has had enough', async () => {
  const child = spawn(process.execPath, [
    bin,
    'fake',
    spec,
    '-n',
    '100000000',
    '--format',
    'ndjson',
  ]);
  let stderr = '';
  child.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  await once(child.stdout, 'data');
  child.stdout.destroy();
  const [status] = await once(child, 'close');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
