import { NameScope, plural, qualified, snakeCase } from './naming.ts';
import { type DraftField, rowField } from './row-field.ts';
import { guessType } from './value-types.ts';
import type { Omission } from './write-yaml.ts';
import { INSTANCE_NAMESPACE, type Occurrences, type Shape } from './xml-shape.ts';

/** The way from the context of a group of fields to an element. */
interface Way {
  readonly xpath: string;
  readonly always: boolean;
  /** The names from the element up to the root. */
  readonly lineage: readonly string[];
  /** How many of those are below the context. */
  readonly depth: number;
}

interface Column extends DraftField, Pick<Way, 'xpath' | 'lineage'> {
  /** The name that it has unless another column wants it too. */
  readonly name: string;
  /** How many values the samples have for it. */
  readonly count: number;
}

interface List {
  readonly shape: Shape;
  readonly way: Way;
}

/** The fields that are read from the document, or from each element of one list. */
interface Level {
  readonly list: List | undefined;
  readonly columns: readonly Column[];
}

/** The `fields` of a row schema. Nodes only nest, since sibling nodes would multiply the rows. */
export function xmlRowFields(root: Shape): { fields: object[]; omissions: Omission[] } {
  const levels: Level[] = [];
  const omissions: Omission[] = [];
  let list: List | undefined;
  let found = flatten(
    root,
    { xpath: root.path, always: true, lineage: [root.name.local], depth: 0 },
    root.repeated,
  );
  for (;;) {
    const columns = found.filter((part) => 'guess' in part);
    const lists = found.filter((part) => 'shape' in part);
    levels.push({ list, columns });
    const next = chooseList(lists, list === undefined ? [] : columns);
    const rows = (next ?? list)?.shape.path;
    for (const { shape } of lists.filter((other) => other !== next)) {
      omissions.push({
        path: shape.path,
        reason: `it repeats, and would multiply the rows of ${rows}`,
      });
    }
    if (next === undefined) return { fields: nest(levels), omissions };
    list = next;
    found = flatten(
      list.shape,
      { xpath: '.', always: true, lineage: list.way.lineage, depth: 0 },
      false,
    );
  }
}

/** The single values at and below an element, and the lists at which they end. */
function flatten(shape: Shape, way: Way, isList: boolean): (Column | List)[] {
  if (isList) return [{ shape, way }];
  const down = ({ name, always }: Occurrences, mark = ''): Way => ({
    xpath: `${way.xpath}/${mark}${name.local}`,
    always: way.always && always,
    lineage: [name.local, ...way.lineage],
    depth: way.depth + 1,
  });
  // The value of an element with children is all the text inside it, which is of no one type.
  const own = shape.textual ? [column(shape.texts, way, shape.children.length > 0)] : [];
  const attributes = shape.attributes
    .filter(({ name }) => name.uri !== INSTANCE_NAMESPACE || name.local !== 'nil')
    .map((attribute) => column(attribute.texts, down(attribute, '@'), false));
  const below = shape.children.flatMap((child) => flatten(child, down(child), child.repeated));
  return [...own, ...attributes, ...below];
}

function column(texts: readonly string[], way: Way, mixed: boolean): Column {
  const [own = '', parent = ''] = way.lineage;
  const guess = guessType(own, mixed ? [] : texts, '.');
  const filled = guess.type === 'string' || texts.every((text) => text.trim() !== '');
  const name = snakeCase(way.depth > 1 ? qualified(parent, own) : own);
  return { ...way, name, guess, required: way.always && filled, count: texts.length };
}

/** The list with most values. It must outweigh the `rivals`, whose rows it would split. */
function chooseList(lists: readonly List[], rivals: readonly Column[]): List | undefined {
  const least = rivals.reduce((sum, { count }) => sum + count, 0);
  const weighed = lists.map((list) => ({ list, weight: weightOf(list.shape) }));
  return weighed.filter(({ weight }) => weight >= least).sort((a, b) => b.weight - a.weight)[0]
    ?.list;
}

function weightOf({ textual, texts, attributes, children }: Shape): number {
  const weights = [
    ...attributes.map((attribute) => attribute.texts.length),
    ...children.map(weightOf),
  ];
  return weights.reduce((sum, weight) => sum + weight, textual ? texts.length : 0);
}

function nest(levels: readonly Level[]): object[] {
  const wanted = new Map(
    distinguish(
      levels.flatMap(({ columns }) => columns).map((one) => [one, one.name]),
      1,
    ),
  );
  const scope = new NameScope('_');
  const write = ([level, ...inner]: readonly Level[]): object[] => {
    if (level === undefined) return [];
    const own = level.columns.map((one) =>
      rowField(scope.claim(wanted.get(one) ?? one.name), { xpath: one.xpath }, one),
    );
    const children = [...own, ...write(inner)];
    if (level.list === undefined) return children;
    const { shape, way } = level.list;
    return [{ node: plural(snakeCase(shape.name.local)), xpath: way.xpath, children }];
  };
  return write(levels);
}

type Named = readonly [Column, string];

/** Puts before each name that clashes the nearest ancestor in which the columns differ. */
function distinguish(columns: readonly Named[], height: number): Named[] {
  const byName = new Map<string, Named[]>();
  for (const named of columns) {
    if (byName.get(named[1])?.push(named) === undefined) byName.set(named[1], [named]);
  }
  return [...byName.values()].flatMap((rivals) => {
    const ancestors = rivals.map(([{ lineage }]) => lineage[height]);
    if (rivals.length === 1 || ancestors.every((name) => name === undefined)) return rivals;
    const differ = new Set(ancestors).size > 1;
    const renamed = rivals.map(([one, name], at): Named => {
      const ancestor = ancestors[at];
      return [one, differ && ancestor !== undefined ? snakeCase(qualified(ancestor, name)) : name];
    });
    return distinguish(renamed, height + 1);
  });
}
