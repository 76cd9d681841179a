import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The built command. */
export const bin = fileURLToPath(new URL('../../dist/cli/specimen.js', import.meta.url));

/** Runs the built command to its end. */
export function specimen(
  args: string[],
  options: { cwd?: string; input?: string | Uint8Array } = {},
) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], {
    encoding: 'utf8',
    maxBuffer: 256 * 1024 * 1024,
    timeout: 50_000,
    ...options,
  });
  return { status, stdout, stderr };
}
