import { type ReferringColumn, referringColumns, type Table } from './table.ts';

/** Tables with parents before children, as far as cycles allow. */
export interface TableOrder {
  readonly tables: readonly Table[];
  /** The columns that refer to a later table. One is required only if its whole cycle is. */
  readonly forward: ReadonlySet<ReferringColumn>;
}

/** Orders tables so that they can be created and filled. Otherwise they keep their order. */
export function orderTables(tables: readonly Table[]): TableOrder {
  const parents = new Map(tables.map(({ name }) => [name, new Set<string>()]));
  const forward = new Set<ReferringColumn>();
  for (const required of [true, false]) {
    for (const table of tables) {
      for (const column of referringColumns(table)) {
        const parent = column.reference.table;
        if (column.required !== required || parent === table.name) continue;
        if (reaches(parent, table.name, (name) => parents.get(name) ?? [])) forward.add(column);
        else parents.get(table.name)?.add(parent);
      }
    }
  }

  const ordered = new Set<Table>();
  const place = (table: Table): void => {
    if (ordered.has(table)) return;
    tables.filter(({ name }) => parents.get(table.name)?.has(name)).forEach(place);
    ordered.add(table);
  };
  tables.forEach(place);
  return { tables: [...ordered], forward };
}

/** Whether following `next` from one name comes to another. A name reaches itself. */
export function reaches(
  from: string,
  to: string,
  next: (name: string) => Iterable<string>,
): boolean {
  const found = new Set([from]);
  for (const name of found) for (const other of next(name)) found.add(other);
  return found.has(to);
}
