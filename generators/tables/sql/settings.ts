import type { Dialect } from './dialect.ts';

/** The statements that change a session for a while, and those that change it back. */
export interface Setting {
  readonly start: readonly string[];
  readonly end: readonly string[];
}

/** Changes nothing. */
export const NO_SETTING: Setting = { start: [], end: [] };

/** Tells the server that a script is UTF-8. Its shell would go by the user's locale. */
export function declareUtf8(dialect: Dialect | undefined): readonly string[] {
  if (dialect === 'postgres') return ["SET client_encoding = 'UTF8'"];
  return dialect === 'mysql' ? ['SET NAMES utf8mb4'] : [];
}

/**
 * Has the server keep each value as it is written, or refuse it. Only MySQL needs telling: in other
 * modes it cuts text short, renumbers a key of 0, takes '' for NULL or shifts a TIMESTAMP.
 */
export function exactValues(dialect: Dialect | undefined): Setting {
  if (dialect !== 'mysql') return NO_SETTING;
  return {
    start: [
      'SET @specimen_mode = @@sql_mode, @specimen_zone = @@time_zone',
      "SET sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO', time_zone = '+00:00'",
    ],
    end: ['SET sql_mode = @specimen_mode, time_zone = @specimen_zone'],
  };
}

/** Puts off the checks of foreign keys. MySQL can only skip them. */
export const DEFERRED_CHECKS: Readonly<Record<Dialect, Setting>> = {
  postgres: { start: ['SET CONSTRAINTS ALL DEFERRED'], end: ['SET CONSTRAINTS ALL IMMEDIATE'] },
  mysql: {
    start: ['SET @specimen_checks = @@foreign_key_checks, foreign_key_checks = 0'],
    end: ['SET foreign_key_checks = @specimen_checks'],
  },
  // It ends with the transaction. Ending it sooner would forget the violations so far.
  sqlite: { start: ['PRAGMA defer_foreign_keys = ON'], end: [] },
};
