import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { bin } from './support/command.ts';
import { folderWith } from './support/folder.ts';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.entries(exports).filter(([, built]) => built.startsWith('./dist/'));

/** The names that a declaration file exports, those of types too. */
function exportedBy(built) {
  const declarations = readFileSync(built.replace(/js$/, 'd.ts'), 'utf8');
  expect(declarations).not.toContain('export *');
  const found = declarations.matchAll(
    /^export (?:type )?\{([^}]*)\}|^export (?:declare )?\w+ (\w+)/gm,
  );
  return [...found]
    .flatMap(([, list, one]) => one ?? list.replaceAll('type ', '').match(/\w+/g) ?? [])
    .sort();
}

// A name may be added here. One that is here is a promise, and may never be taken away.
it('exports these names from each entry point', () => {
  expect(
    Object.fromEntries(entries.map(([entry, built]) => [entry, exportedBy(built)])),
  ).toMatchSnapshot();
});

it('describes each of them in the reference', () => {
  const reference = readFileSync('docs/api.md', 'utf8');
  const names = entries.flatMap(([, built]) => exportedBy(built));
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(reference))).toEqual([]);
});

it('describes each error code in the reference', () => {
  const codes = /type ErrorCode =([^;]*)/
    .exec(readFileSync('src/spec/errors.ts', 'utf8'))[1]
    .match(/[a-z-]+/g);
  const described = [
    ...readFileSync('docs/errors.md', 'utf8').matchAll(
      /^\| `([a-z-]+)` \| (?:Spec|Data|Either|Warning)/gm,
    ),
  ];
  expect(described.map(([, code]) => code).sort()).toEqual(codes.sort());
});

/** The packages that Node loads to run something. */
function packagesLoadedBy(args) {
  const folder = folderWith({
    'hooks.mjs': `import { appendFileSync } from 'node:fs';
      export const load = (url, context, next) => (appendFileSync(new URL('loaded', import.meta.url), url + '\\n'), next(url, context));`,
    'register.mjs': `import { appendFileSync } from 'node:fs';
      import { createRequire, register } from 'node:module';
      register('./hooks.mjs', import.meta.url);
      process.on('exit', () => appendFileSync(new URL('loaded', import.meta.url), Object.keys(createRequire(import.meta.url).cache).join('\\n')));`,
  });
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', pathToFileURL(join(folder, 'register.mjs')).href, ...args],
    { input: '<a/>', encoding: 'utf8' },
  );
  expect(status, stderr).toBe(0);
  return new Set(
    readFileSync(join(folder, 'loaded'), 'utf8').match(/(?<=node_modules\/)(?:@[^/]+\/)?[^/]+/g),
  );
}

const importing = (entry) => ['--input-type=module', '--eval', `import '${entry}'`];
const HEAVY = [
  '@faker-js/faker',
  '@viz-js/viz',
  'ajv',
  'commander',
  'fast-check',
  'libxml2-wasm',
  'msw',
  'vitest',
];

it.each([
  ['specimen --help', [bin, '--help'], []],
  ['specimen extract', [bin, 'extract', 'bench/workload/orders.yaml'], ['commander']],
  ['specimen-kit', importing('specimen-kit'), ['ajv']],
  ['specimen-kit/generators', importing('specimen-kit/generators'), ['ajv']],
  ['specimen-kit/fixtures', importing('specimen-kit/fixtures'), ['ajv']],
  ['specimen-kit/arbitraries', importing('specimen-kit/arbitraries'), ['ajv', 'fast-check']],
  ['specimen-kit/msw', importing('specimen-kit/msw'), ['ajv', 'msw']],
])('%s loads only what it needs', (_, args, expected) => {
  const loaded = packagesLoadedBy(args);
  expect(HEAVY.filter((name) => loaded.has(name))).toEqual(expected);
});
