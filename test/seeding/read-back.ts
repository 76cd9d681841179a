import { tablesOf } from '../../generators/tables/tables-of.ts';

const quoted = (name) => `"${name.replaceAll('"', '""')}"`;
const instant = (value) =>
  new Date(
    value instanceof Date
      ? value
      : String(value)
          .replace(' ', 'T')
          .replace(/(:\d\d:\d\d(\.\d+)?)$/, '$1Z'),
  ).toJSON();

/** A value of any driver, or of `dataset`, in one spelling. */
function plain(value, { name, json }) {
  if (value === null) return null;
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
  if (json === 'boolean') return Boolean(value);
  if (json !== 'string') return Number(value);
  if (name === 'Time') return value.replace(/\.0+$/, '');
  return name === 'DateTime' ? instant(value) : value;
}

/** The rows of each table, in one spelling and in an order that depends on their values only. */
export function comparable(source, rowsByTable) {
  return Object.fromEntries(
    tablesOf(source).map(({ name, columns }) => [
      name,
      rowsByTable[name]
        .map((row) =>
          JSON.stringify(columns.map((column) => plain(row[column.name], column.field.type))),
        )
        .sort(),
    ]),
  );
}

/** What a database holds in the tables of a source, as `comparable` gives it. */
export async function readBack(db, dialect, source) {
  const found = [];
  for (const { name, columns } of tablesOf(source)) {
    // Some drivers would read a date as a moment, and some lose a column named __proto__.
    const list = columns.map(({ name, field }, index) => {
      const cast = dialect === 'postgres' && field.type.name === 'Date' ? '::text' : '';
      return `${quoted(name)}${cast} AS c${index}`;
    });
    const rows = await db.all(`SELECT ${list.join(', ')} FROM ${quoted(name)}`);
    const named = (row) =>
      Object.fromEntries(columns.map((column, index) => [column.name, row[`c${index}`]]));
    found.push([name, rows.map(named)]);
  }
  return comparable(source, Object.fromEntries(found));
}
