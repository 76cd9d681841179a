import { extract, parseSchema } from 'specimen-kit';

/** The values that a field with these settings gets from the cells of its column. */
export function column(
  settings: object,
  cells: string[],
  { delimiter = ';', ...header }: Record<string, unknown> = {},
) {
  const schema = parseSchema({ ...header, fields: [{ name: 'v', csv_header: 'v', ...settings }] });
  const lines = ['v', ...cells].map((cell) => `k${delimiter}"${cell}"\n`);
  return extract(schema, lines.join('')).map(({ v }) => v);
}
