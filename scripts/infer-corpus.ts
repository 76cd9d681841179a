// Holds inference to real files: tsx scripts/infer-corpus.ts FOLDER
// FOLDER has a subfolder for each sample, with an input.xml or input.csv in it.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inferEntities } from '../generators/inference/infer-entities.ts';
import { inferSchema } from '../generators/inference/infer-schema.ts';
import { readMessage } from '../src/entity/message/read-message.ts';
import { extract, type Problem, parseEntities, parseSchema, type Violation } from '../src/index.ts';
import { messageOf } from '../src/spec/errors.ts';
import { DEFAULT_LIMITS } from '../src/spec/limits.ts';
import { readXml } from '../src/xml/read-xml.ts';
import { childElements, ownText, rootElement, type XmlElement } from '../src/xml/tree.ts';

interface Input {
  readonly file: string;
  readonly content: Buffer;
}

/** For loading and extracting, where only a guessed encoding is worth a warning. */
const strict = {
  onWarning: ({ code, message }: Problem): void => assert.equal(code, 'bad-encoding', message),
};
const quiet = { onWarning: (): void => undefined };

function rowsOf(input: Input): Record<string, unknown>[] {
  const schema = parseSchema(inferSchema(input, quiet), strict);
  const rows = extract(schema, input.content, quiet);
  assert(Array.isArray(rows) && rows.length > 0, 'There are no rows.');
  return rows;
}

function checkRows(input: Input): string {
  const rows = rowsOf(input);
  const names = Object.keys(rows[0] ?? {});
  // A CSV column may be empty throughout, but a path was inferred because something is there.
  const unfilled = names.filter((name) => rows.every((row) => row[name] === null));
  if (input.file.endsWith('.xml')) assert.deepEqual(unfilled, []);
  return `${rows.length} rows of ${names.length} fields`;
}

function checkTree(input: Input): string {
  const schema = parseSchema(inferSchema(input, { ...strict, as: 'tree' }), strict);
  const document = readXml(input.content, { ...quiet, limits: DEFAULT_LIMITS, lenient: true });
  const count = valuesInTree(extract(schema, input.content, strict));
  assert.equal(count, valuesInElement(rootElement(document)), 'Values are lost or doubled.');
  return `all ${count} values`;
}

function valuesInTree(value: unknown): number {
  if (typeof value !== 'object' || value === null || value instanceof Date) return 1;
  return Object.values(value).reduce((sum: number, member) => sum + valuesInTree(member), 0);
}

function valuesInElement(element: XmlElement): number {
  const data = element.attributes.filter(
    ({ name }) => !/^xsi:(nil|.*Location)$/.test(name.qualified),
  );
  const own = [ownText(element), ...data.map(({ value }) => value)].filter(
    (text) => text.trim() !== '',
  );
  return childElements(element).reduce((sum, child) => sum + valuesInElement(child), own.length);
}

function checkEntities(input: Input): string {
  const leftOut: string[] = [];
  const files = inferEntities(input, { onWarning: ({ field }) => field && leftOut.push(field) });
  const catalog = parseEntities(...Object.values(files), strict);
  const message = input.file.endsWith('.xml')
    ? input.content
    : JSON.stringify(rowsOf(input), (_, value) => value ?? undefined);
  const entity = catalog.get(catalog.names[0] ?? '');
  const { violations } = readMessage(entity, message, { ...quiet, many: true });
  const unannounced = violations.filter((one) => !leftOut.some((path) => explains(path, one)));
  assert.deepEqual(
    unannounced.map((one) => one.message),
    [],
  );
  const outcome = violations.length === 0 ? 'accepted' : `${leftOut.length} parts left out`;
  return `${catalog.names.length} entities, ${outcome}`;
}

function explains(leftOut: string, { rule, path, expected }: Violation): boolean {
  if (leftOut.startsWith('the order in')) return rule === 'order';
  if (leftOut.startsWith('the text in')) return expected === 'no text between elements';
  const name = leftOut.replace(/^.*[/:@]/, '');
  return rule === 'unknown-field' && path.replace(/"\]$/, '').endsWith(name);
}

const [folder] = process.argv.slice(2);
assert(folder !== undefined, 'Usage: tsx scripts/infer-corpus.ts FOLDER');
const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((name) => /\binput\.(xml|csv)$/.test(name))
  .sort();
assert(files.length > 0, `There are no samples in ${folder}.`);

for (const file of files) {
  const input = { file, content: readFileSync(join(folder, file)) };
  const checks = [checkRows, ...(file.endsWith('.xml') ? [checkTree] : []), checkEntities];
  try {
    process.stdout.write(`ok    ${file}: ${checks.map((check) => check(input)).join('; ')}\n`);
  } catch (error) {
    process.stdout.write(`FAIL  ${file}: ${messageOf(error)}\n`);
    process.exitCode = 1;
  }
}
