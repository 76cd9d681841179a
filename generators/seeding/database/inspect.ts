import { type Dialect, splitTableName, sqlName, sqlTable } from '../../tables/sql/dialect.ts';
import { sqlText } from '../../tables/sql/literals.ts';
import type { Table } from '../../tables/table.ts';
import { type ColumnType, readColumnType } from './column-types.ts';
import type { Session } from './session.ts';

/** A table as the database has it. */
export interface FoundTable {
  readonly columns: readonly FoundColumn[];
  readonly referrers: readonly Referrer[];
  /** False for MyISAM and its like. */
  readonly rollsBack: boolean;
}

/** The tables that exist, by their names in the spec. */
export type FoundTables = ReadonlyMap<string, FoundTable>;

/** A column as the database has it. */
export interface FoundColumn {
  readonly name: string;
  readonly type: ColumnType;
  readonly required: boolean;
  readonly hasDefault: boolean;
  readonly computed: boolean;
  /** The PostgreSQL sequence that numbers it. */
  readonly sequence: string | undefined;
}

/** A foreign key that points at the table. */
interface Referrer {
  /** The names that a spec may have for its table, the shortest first. */
  readonly names: readonly string[];
  readonly sqlTable: string;
  readonly column: string;
  readonly deferrable: boolean;
}

/** Each query gives its values in the order of the members that they become. */
interface Queries {
  readonly columns: string;
  readonly referrers: string;
  readonly withoutRollback?: string;
}

const QUERIES: Readonly<Record<Dialect, (name: string) => Queries>> = {
  postgres: (name) => {
    const table = `to_regclass(${sqlText(sqlTable(name, 'postgres'), 'postgres')})`;
    return {
      // A domain counts as the type that it is made from. A sequence need not belong to its column.
      columns: `SELECT attname::text,
          coalesce(
            (SELECT 'enum(' || string_agg(ltrim(quote_literal(enumlabel), 'E'), ',' ORDER BY enumsortorder) || ')'
              FROM pg_enum WHERE enumtypid IN (atttypid, typbasetype)),
            format_type(nullif(typbasetype, 0), typtypmod),
            format_type(atttypid, atttypmod)) AS type,
          (attnotnull OR typnotnull)::int AS required,
          (atthasdef OR attidentity <> '' OR typdefault IS NOT NULL)::int AS defaulted,
          (attgenerated <> '')::int AS computed,
          coalesce(
            pg_get_serial_sequence(attrelid::regclass::text, attname),
            (SELECT min(s.seqrelid::regclass::text) FROM pg_attrdef d
              JOIN pg_depend ON classid = 'pg_attrdef'::regclass AND objid = d.oid
              JOIN pg_sequence s ON s.seqrelid = refobjid
              WHERE adrelid = attrelid AND adnum = attnum)) AS sequence
        FROM pg_attribute JOIN pg_type t ON t.oid = atttypid
        WHERE attrelid = ${table} AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
      referrers: `SELECT nspname::text, relname::text, pg_table_is_visible(conrelid)::int, attname::text, condeferrable::int
        FROM pg_constraint JOIN pg_class c ON c.oid = conrelid JOIN pg_namespace n ON n.oid = relnamespace
        JOIN pg_attribute ON attrelid = conrelid AND attnum = conkey[1]
        WHERE contype = 'f' AND conparentid = 0 AND confrelid = ${table}`,
    };
  },
  mysql: (name) => {
    const parts = splitTableName(name, 'mysql');
    const schema = parts.schema === undefined ? 'DATABASE()' : sqlText(parts.schema, 'mysql');
    const table = sqlText(parts.table, 'mysql');
    return {
      columns: `SELECT column_name, CAST(column_type AS CHAR), is_nullable = 'NO',
          column_default IS NOT NULL OR extra LIKE '%auto_increment%', extra REGEXP '(VIRTUAL|STORED) GENERATED'
        FROM information_schema.columns WHERE table_schema = ${schema} AND table_name = ${table} ORDER BY ordinal_position`,
      referrers: `SELECT table_schema, table_name, table_schema = DATABASE(), column_name, 1
        FROM information_schema.key_column_usage
        WHERE referenced_table_schema = ${schema} AND referenced_table_name = ${table}`,
      withoutRollback: `SELECT 1 FROM information_schema.tables JOIN information_schema.engines USING (engine)
        WHERE table_schema = ${schema} AND table_name = ${table} AND transactions <> 'YES'`,
    };
  },
  sqlite: (name) => {
    const table = sqlText(name, 'sqlite');
    return {
      columns: `SELECT name, type, "notnull", dflt_value IS NOT NULL OR (pk AND upper(type) = 'INTEGER'), hidden > 1
        FROM pragma_table_xinfo(${table})`,
      referrers: `SELECT 'main' AS schema, m.name, 1 AS visible, k."from", 1 AS can_wait
        FROM sqlite_master m, pragma_foreign_key_list(m.name) k
        WHERE m.type = 'table' AND k."table" = ${table} COLLATE NOCASE`,
    };
  },
};

const isSet = (flag: unknown): boolean => Number(flag) === 1;

/** Those of the tables that exist. */
export async function inspect(session: Session, tables: readonly Table[]): Promise<FoundTables> {
  const { dialect, select } = session;
  const found = new Map<string, FoundTable>();
  for (const table of tables) {
    const { withoutRollback, ...queries } = QUERIES[dialect](table.name);
    const columns = await select(queries.columns);
    if (columns.length === 0) continue;
    found.set(table.name, {
      columns: columns.map(([name, type, required, hasDefault, computed, sequence]) => ({
        name: String(name),
        type: readColumnType(String(type), dialect),
        required: isSet(required),
        hasDefault: isSet(hasDefault),
        computed: isSet(computed),
        sequence: typeof sequence === 'string' ? sequence : undefined,
      })),
      referrers: (await select(queries.referrers)).map(
        ([schema, name, visible, column, deferrable]) => ({
          names: [...(isSet(visible) ? [String(name)] : []), `${schema}.${name}`],
          sqlTable: `${sqlName(String(schema), dialect)}.${sqlName(String(name), dialect)}`,
          column: String(column),
          deferrable: isSet(deferrable),
        }),
      ),
      rollsBack: withoutRollback === undefined || (await select(withoutRollback)).length === 0,
    });
  }
  return found;
}

/** Whether two names mean the same column or table. Only PostgreSQL minds their case. */
export function sameName(first: string, second: string, dialect: Dialect): boolean {
  return dialect === 'postgres' ? first === second : first.toLowerCase() === second.toLowerCase();
}
