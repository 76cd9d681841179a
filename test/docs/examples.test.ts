// Follows each page in an empty project: writes its titled fences, runs its commands and its tests.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { bin } from '../support/command.ts';
import { folderWith } from '../support/folder.ts';
import { commandsOf, fencesOf } from './fences.ts';

const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => [page, fencesOf(readFileSync(page, 'utf8'))] as const);

function emptyProject() {
  const folder = folderWith({
    'package.json': '{ "type": "module" }',
    'node_modules/.bin/.keep': '',
  });
  const link = (name, target) => symlinkSync(resolve(target), join(folder, 'node_modules', name));
  for (const name of readdirSync('node_modules'))
    if (!name.startsWith('.')) link(name, join('node_modules', name));
  link('specimen-kit', '.');
  link('.bin/specimen', bin);
  link('.bin/vitest', 'node_modules/vitest/vitest.mjs');
  writeFileSync(
    join(folder, 'vitest.config.js'),
    'export default { test: { server: { deps: { external: [/\\/dist\\//] } } } };',
  );
  return folder;
}

function run(command, cwd) {
  const outer = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|CI$|GITHUB_ACTIONS|FORCE_COLOR)/.test(name),
  );
  const env = {
    ...Object.fromEntries(outer),
    PATH: `${cwd}/node_modules/.bin:${process.env.PATH}`,
  };
  // Without npx, which would take longer than the command.
  const { status, stdout, stderr } = spawnSync(command.replaceAll('npx ', ''), {
    cwd,
    env,
    shell: true,
    encoding: 'utf8',
  });
  return { status, output: (stdout + stderr).trimEnd() };
}

it.each(pages)('every program in %s has a file name, so that it is run', (_, fences) => {
  expect(
    fences.filter(({ language, title }) => /^(ts|js|mjs)$/.test(language) && title === undefined),
  ).toEqual([]);
});

it.each(
  pages.filter(([, fences]) =>
    fences.some(({ language, title }) => title || language === 'console'),
  ),
)(
  '%s works as written',
  (_, fences) => {
    const folder = emptyProject();
    const tests = new Set<string>();
    for (const { language, title, body } of fences) {
      if (title !== undefined) {
        mkdirSync(dirname(join(folder, title)), { recursive: true });
        writeFileSync(join(folder, title), body);
        if (title.endsWith('.test.ts')) tests.add(title);
      }
      for (const { command, shown, pattern } of language === 'console' ? commandsOf(body) : []) {
        const { output } = run(command, folder);
        expect(pattern.test(output) ? shown : output, command).toBe(shown);
        // A page that runs its tests shows their outcome, which may be a failure.
        if (command.includes('vitest')) tests.clear();
      }
    }
    const { status, output } =
      tests.size === 0
        ? { status: 0, output: '' }
        : run(`vitest run ${[...tests].join(' ')}`, folder);
    expect(status, output).toBe(0);
  },
  120_000,
);
