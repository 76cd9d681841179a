// Makes a fresh clone ready to run: installs what is missing, then builds.
// Arguments name further folders with a package.json of their own.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';

/** @param {string} path */
const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

for (const folder of ['.', ...process.argv.slice(2)]) {
  const installedAt = modifiedAt(join(folder, 'node_modules', '.package-lock.json'));
  if (installedAt < modifiedAt(join(folder, 'package-lock.json'))) {
    execSync('npm ci --include=dev --ignore-scripts', { cwd: folder, stdio: ['ignore', 2, 2] });
  }
}
await import('./build.mjs');
