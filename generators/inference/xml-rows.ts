import { nameColumns, type Origin } from './column-names.ts';
import { plural, snakeCase } from './naming.ts';
import { type DraftField, rowField } from './row-field.ts';
import { guessType } from './value-types.ts';
import type { Omission } from './write-yaml.ts';
import { type Occurrences, type Shape, valueAttributes } from './xml-shape.ts';

/** The way from the context of a group of fields to an element. */
interface Way extends Origin {
  readonly xpath: string;
  readonly always: boolean;
}

interface Column extends DraftField, Way {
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
  /** The lists inside that make no rows. */
  readonly spare: readonly List[];
}

/** The `fields` of a row schema. Nodes only nest, since sibling nodes would multiply the rows. */
export function xmlRowFields(root: Shape): { fields: object[]; omissions: Omission[] } {
  const way = { xpath: root.path, always: true, lineage: [root.name.local], depth: 0 };
  const levels = levelsOf(flatten(root, way, root.repeated), undefined);
  const reason = `it repeats, and would multiply the rows of ${levels.at(-1)?.list?.shape.path}`;
  const omissions = levels.flatMap(({ spare }) =>
    spare.map(({ shape }) => ({ path: shape.path, reason })),
  );
  return { fields: nest(levels, nameColumns(levels.flatMap(({ columns }) => columns))), omissions };
}

function levelsOf(parts: readonly (Column | List)[], list: List | undefined): Level[] {
  const columns = parts.filter((part) => 'guess' in part);
  const lists = parts.filter((part) => 'shape' in part);
  const next = chooseList(lists, list === undefined ? [] : columns);
  const level = { list, columns, spare: lists.filter((other) => other !== next) };
  if (next === undefined) return [level];
  const way = { xpath: '.', always: true, lineage: next.way.lineage, depth: 0 };
  return [level, ...levelsOf(flatten(next.shape, way, false), next)];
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
  const attributes = valueAttributes(shape).map((attribute) =>
    column(attribute.texts, down(attribute, '@'), false),
  );
  const below = shape.children.flatMap((child) => flatten(child, down(child), child.repeated));
  return [...own, ...attributes, ...below];
}

function column(texts: readonly string[], way: Way, mixed: boolean): Column {
  const guess = guessType(way.lineage[0] ?? '', mixed ? [] : texts, '.');
  const filled = guess.type === 'string' || texts.every((text) => text.trim() !== '');
  return { ...way, guess, required: way.always && filled, count: texts.length };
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

function nest([level, ...inner]: readonly Level[], names: ReadonlyMap<Origin, string>): object[] {
  if (level === undefined) return [];
  const own = level.columns.map((one) => rowField(names.get(one) ?? '', { xpath: one.xpath }, one));
  const children = [...own, ...nest(inner, names)];
  if (level.list === undefined) return children;
  const { shape, way } = level.list;
  return [{ node: plural(snakeCase(shape.name.local)), xpath: way.xpath, children }];
}
