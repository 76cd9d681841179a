import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  exports: Record<string, string>;
};

// Tests import the package by name and get its source. Examples and the command get the build.
const alias = Object.entries(exports)
  .filter(([, built]) => built.startsWith('./dist/'))
  .map(([entry, built]) => ({
    find: new RegExp(`^specimen-kit${entry.slice(1)}$`),
    replacement: fileURLToPath(
      new URL(built.replace('./dist/', './').replace(/js$/, 'ts'), import.meta.url),
    ),
  }));

export default defineConfig({
  test: {
    projects: [
      {
        resolve: { alias },
        test: {
          name: 'kit',
          include: ['test/**/*.test.ts'],
          // The tests share no state, and loading the kit afresh for each file would double the time.
          isolate: false,
          setupFiles: ['vitest.setup.ts'],
          testTimeout: 60_000,
          hookTimeout: 60_000,
          // Far from UTC on purpose: no result may depend on the zone.
          env: { TZ: 'Pacific/Chatham', NO_COLOR: '1' },
        },
      },
      {
        test: {
          name: 'examples',
          include: ['examples/**/*.test.ts'],
          testTimeout: 60_000,
          server: { deps: { external: [/\/dist\//] } },
        },
      },
    ],
  },
});
