import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Connection } from '../../generators/seeding/database/session.ts';

/** A connection that the command opened. */
export interface OpenDatabase {
  readonly connection: Connection;
  readonly close: (succeeded: boolean) => void | Promise<void>;
}

/** A module as the user's project has it, or else as the kit does. */
export function projectDriver(name: string): unknown {
  for (const from of [resolve('package.json'), import.meta.url]) {
    try {
      return createRequire(from)(name);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'MODULE_NOT_FOUND' && code !== 'ERR_UNKNOWN_BUILTIN_MODULE') throw error;
    }
  }
  return undefined;
}
