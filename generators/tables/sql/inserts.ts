import type { RowValue } from '../../../src/extraction/rows/row-schema.ts';
import { isId } from '../row-tables.ts';
import { type Column, storedName, type Table } from '../table.ts';
import { type Dialect, sqlName, sqlNames, sqlTable } from './dialect.ts';
import { literalWriter, sqlText } from './literals.ts';

// In UTF-8 this is still below the smallest usual limit on a statement, which is 1 MB.
const BATCH_LENGTH = 250_000;

/**
 * Gathers rows into INSERT statements. The values are literals, so no driver's limit on parameters
 * applies, and a script holds the very statements that a connection is sent.
 */
export class InsertBatch {
  readonly #head: string;
  readonly #writers: readonly ((value: RowValue) => string)[];
  #rows = '';

  constructor({ name, columns }: Table, dialect: Dialect | undefined) {
    const names = sqlNames(columns.map(storedName), dialect);
    // Lets keys into a column that is GENERATED ALWAYS, and changes nothing for any other.
    const overriding = dialect === 'postgres' ? ' OVERRIDING SYSTEM VALUE' : '';
    // A table's own ON CONFLICT clause could otherwise replace or pass over rows, without a word.
    const verb = dialect === 'sqlite' ? 'INSERT OR ABORT' : 'INSERT';
    this.#head = `${verb} INTO ${sqlTable(name, dialect)} (${names})${overriding} VALUES`;
    this.#writers = columns.map((column) => literalWriter(column, dialect));
  }

  /** Adds a row, given in the order of the columns. Gives a statement once the batch is full. */
  add(values: readonly RowValue[]): string | undefined {
    const literals = this.#writers.map((write, index) => write(values[index] ?? null));
    this.#rows += `${this.#rows === '' ? '' : ','}\n  (${literals.join(', ')})`;
    return this.#rows.length < BATCH_LENGTH ? undefined : this.flush();
  }

  /** The statement for the rows so far, if there are any. */
  flush(): string | undefined {
    const rows = this.#rows;
    this.#rows = '';
    return rows === '' ? undefined : this.#head + rows;
  }
}

/** Moves PostgreSQL's sequences past the inserted keys, and never back. The others do so unasked. */
export function advanceSequences(tables: readonly Table[], dialect: Dialect | undefined): string[] {
  if (dialect !== 'postgres') return [];
  return tables.flatMap((table) =>
    table.columns.flatMap((column) => {
      const from = sqlTable(table.name, dialect);
      const sequence = sequenceOf(column, from);
      if (sequence === undefined) return [];
      const highest = `(SELECT max(${sqlName(storedName(column), dialect)})::bigint FROM ${from})`;
      // The second branch gives back the number that was drawn to see where the sequence stands.
      return `SELECT CASE WHEN highest >= n THEN setval(s, highest) ELSE setval(s, n, false) END
  FROM ${sequence} s, nextval(s) n, ${highest} t (highest)`;
    }),
  );
}

/** An expression for the sequence that may number a column. It is NULL if there is none after all. */
function sequenceOf({ name, field, unique, stored }: Column, table: string): string | undefined {
  const text = (value: string): string => sqlText(value, 'postgres');
  if (field.type.name !== 'Integer') return undefined;
  if (stored !== undefined) return stored.sequence && `to_regclass(${text(stored.sequence)})`;
  return unique || isId(name) ? `pg_get_serial_sequence(${text(table)}, ${text(name)})` : undefined;
}
