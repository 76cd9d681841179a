// Runs each schema of a corpus backwards: its default sample must fill every field that the real
// file fills. Usage: tsx scripts/sample-corpus.ts FOLDER
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadSchema } from 'specimen-kit';
import { sampleDocument } from 'specimen-kit/fixtures';

function filledFields(value: unknown, path = ''): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => filledFields(item, path));
  if (value === null) return [];
  if (typeof value !== 'object' || value instanceof Date) return [path];
  return Object.entries(value).flatMap(([key, member]) => filledFields(member, `${path}.${key}`));
}

const [corpus = '.'] = process.argv.slice(2);
const folders = readdirSync(corpus, { withFileTypes: true }).filter((entry) => entry.isDirectory());
const failures = folders.flatMap(({ name }) => {
  const real = JSON.parse(readFileSync(join(corpus, name, 'expected.json'), 'utf8'));
  const filled = new Set(
    filledFields(sampleDocument(loadSchema(join(corpus, name, 'schema.yaml'))).expected),
  );
  const empty = new Set(filledFields(real).filter((field) => !filled.has(field)));
  return empty.size === 0 ? [] : `FAIL ${name}: ${[...empty].join(', ')}`;
});
console.log(
  [
    ...failures,
    `samples: ${folders.length - failures.length} passed, ${failures.length} failed`,
  ].join('\n'),
);
process.exitCode = failures.length > 0 || folders.length === 0 ? 1 : 0;
