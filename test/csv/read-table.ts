import { TableReader } from '../../src/csv/table-reader.ts';
import { resolveLimits } from '../../src/spec/limits.ts';

/** All that a reader finds in these pieces of text. */
export function readTable(pieces: string | string[], options: Record<string, unknown> = {}) {
  const table = { header: undefined, rows: [], lines: [], faults: [], warnings: [] };
  const onWarning = (found) => table.warnings.push(found);
  const reader = new TableReader(
    { ...options, limits: resolveLimits(options.limits), onWarning },
    (header) => {
      table.header = header;
      return {
        onRow: (cells, line) => {
          table.rows.push(cells);
          table.lines.push(line);
        },
        onFault: (problem) => table.faults.push(problem),
      };
    },
  );
  for (const piece of [pieces].flat()) reader.write(piece);
  reader.end();
  return table;
}
