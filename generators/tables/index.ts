export type { Dialect } from './sql/dialect.ts';
export type { TableSource } from './tables-of.ts';
export { type Diagram, type DotOptions, toDot } from './to-dot.ts';
export { type SqlOptions, toSql } from './to-sql.ts';
