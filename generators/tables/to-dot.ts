import { checkOptions, FUNCTION } from '../../src/spec/options.ts';
import type { Column, Table } from './table.ts';
import { type TableSource, tablesOf } from './tables-of.ts';

/** What a DOT template is given. Each `name` is raw; all else is ready to be pasted into DOT. */
export interface Diagram {
  readonly tables: readonly {
    readonly name: string;
    /** The node's ID, in quotes. */
    readonly id: string;
    /** The name, escaped for an HTML-like label. */
    readonly label: string;
    readonly columns: readonly {
      readonly name: string;
      readonly label: string;
      readonly port: string;
      readonly type: string;
      readonly required: boolean;
      readonly primaryKey: boolean;
    }[];
  }[];
  /** Each end is `"table":"port"`. */
  readonly edges: readonly {
    readonly from: string;
    readonly to: string;
    readonly arrowhead: 'crow' | 'tee' | 'teeodot';
  }[];
}

/** The options of `toDot`. */
export interface DotOptions {
  /** Writes the DOT text in place of the built-in template. */
  readonly template?: ((diagram: Diagram) => string) | undefined;
}

/** A Graphviz diagram of the tables. For row schemas it is Eatr's text. */
export function toDot(source: TableSource, options: DotOptions = {}): string {
  checkOptions(options, { template: FUNCTION }, 'toDot');
  const { template } = options;
  const tables = tablesOf(source);
  const diagram = diagramOf(tables);
  if (template !== undefined) return template(diagram);
  // A strict graph draws one edge between two tables, and would hide Bill To behind Ship To.
  const fromRows = tables.every(({ columns }) => columns.every(({ rowField }) => rowField));
  return (fromRows ? 'strict ' : '') + digraph(diagram);
}

const nodeId = (name: string): string => `"${name.replace(/["\\]/g, '\\$&')}"`;

// Graphviz expands \N and the like even in HTML-like labels, and refuses control characters.
const htmlLabel = (name: string): string =>
  name
    .replace(/\p{Cc}/gu, ' ')
    .replaceAll('\\', '\\\\')
    .replace(/[&<>"\]]/g, (character) => `&#${character.charCodeAt(0)};`);

// A colon would start a compass point, and other signs are escaped differently at the two ends.
const portOf = (name: string): string =>
  name.replace(/[^\p{L}\p{N}_ .-]/gu, (character) => `%${character.codePointAt(0)}`);

function diagramOf(tables: readonly Table[]): Diagram {
  const drawn = new Set(tables.map(({ name }) => name));
  const end = (table: string, column: string): string => `${nodeId(table)}:"${portOf(column)}"`;
  return {
    tables: tables.map(({ name, columns, primaryKey }) => ({
      name,
      id: nodeId(name),
      label: htmlLabel(name),
      columns: columns.map(({ name, field, required, rowField }) => ({
        name,
        label: htmlLabel(name),
        port: portOf(name),
        type: rowField?.type ?? field.type.name,
        required,
        primaryKey: primaryKey.includes(name),
      })),
    })),
    edges: tables.flatMap(({ name, columns }) =>
      columns.flatMap((column) =>
        arrowsOf(column)
          .filter(({ table }) => drawn.has(table))
          .map((arrow) => ({
            from: end(name, column.name),
            to: end(arrow.table, arrow.column),
            arrowhead: arrow.head,
          })),
      ),
    ),
  };
}

interface Arrow {
  readonly table: string;
  readonly column: string;
  readonly head: Diagram['edges'][number]['arrowhead'];
}

function arrowsOf({ rowField, reference, required }: Column): readonly Arrow[] {
  const parents = rowField?.belongsToOne ?? (reference === undefined ? [] : [reference]);
  return [
    ...parents.map((parent): Arrow => ({ ...parent, head: required ? 'tee' : 'teeodot' })),
    ...(rowField?.hasMany ?? []).map((child): Arrow => ({ ...child, head: 'crow' })),
  ];
}

const HEADER = `digraph g {
  ranksep="1.6"
  graph [
  rankdir = "LR"
  ];
  node [
  fontsize = "16"
  ];
  edge [
  arrowhead = "none"
  ];`;

function digraph({ tables, edges }: Diagram): string {
  return [
    HEADER,
    ...tables.flatMap(({ id, label, columns }) => [
      `${id} [shape=none, margin=0, label=<`,
      '  <table border="0" cellborder="1" cellspacing="0" cellpadding="4">',
      `    <tr><td bgcolor="lightblue">${label}</td></tr>`,
      ...columns.map(
        ({ port, label }) => `    <tr><td port="${port}" align="left">${label}</td></tr>`,
      ),
      '  </table>>];',
    ]),
    ...edges.map(({ from, to, arrowhead }) => `${from} -> ${to} [arrowhead="${arrowhead}"];`),
    '}\n',
  ].join('\n');
}
