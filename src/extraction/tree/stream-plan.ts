import { quote } from '../../text/quote.ts';
import { ABOVE, depthAfter, isKnown, recordName } from '../../xml/xpath/reach.ts';
import { type Obstacle, pathOutside, type StreamPlan, unfitRecordPath } from '../streaming.ts';
import type {
  ArrayLevel,
  ArrayRule,
  Rule,
  TreeField,
  TreePath,
  TreeSchema,
} from './tree-schema.ts';

/** The only field of a schema, if that is an `array_of`. Its items are the schema's records. */
export function soleArray(schema: TreeSchema): (TreeField & { rule: ArrayRule }) | undefined {
  const [field, other] = schema.root.fields;
  return field?.rule.kind === 'array' && !other ? { ...field, rule: field.rule } : undefined;
}

/** Whether each item of a schema's one array can be made from its own element. */
export function planTree(schema: TreeSchema): StreamPlan {
  const array = soleArray(schema)?.rule;
  const [level, ...inner] = array?.levels ?? [];
  if (array === undefined || level === undefined) {
    const reason = 'only a single "array_of" under "schemas" gives items one by one';
    return { reason, place: schema.root.fields.at(-1)?.place ?? schema.place };
  }
  const record = level.path.link ? undefined : recordName(level.path.expression);
  if (record === undefined) return unfitRecordPath(level.path);
  const reach = new Reach(record);
  return reach.value(level.uniqBy, 0) ?? reach.levels(inner, array.item, 0) ?? { record };
}

/** Finds the first part of a rule that needs more than one record. */
class Reach {
  readonly #record: string;

  constructor(record: string) {
    this.#record = record;
  }

  value(path: TreePath | undefined, depth: number): Obstacle | undefined {
    if (path === undefined) return undefined;
    if (!isKnown(path.expression, depth)) return pathOutside(path, this.#record);
    return this.value(path.link, depth);
  }

  levels(levels: readonly ArrayLevel[], item: Rule, depth: number): Obstacle | undefined {
    const [level, ...rest] = levels;
    if (level === undefined) return this.#rule(item, depth);
    return this.#move(
      level.path,
      depth,
      (reached) => this.value(level.uniqBy, reached) ?? this.levels(rest, item, reached),
    );
  }

  #rule(rule: Rule, depth: number): Obstacle | undefined {
    switch (rule.kind) {
      case 'value': {
        const { path, attr, place } = rule;
        if (path === undefined) {
          // Without a path, `attr` may turn to a child element.
          const reason = `"attr" ${quote(attr)} has no "path" and stands above <${this.#record}>`;
          return depth === ABOVE ? { reason, place } : undefined;
        }

        return attr === undefined
          ? this.value(path, depth)
          : this.#move(path, depth, () => undefined);
      }
      case 'fixed':
        return undefined;
      case 'tuple':
      case 'list':
        return rule.members.map((member) => this.#rule(member, depth)).find(Boolean);
      case 'block':
        return rule.fields.map((field) => this.#rule(field.rule, depth)).find(Boolean);
      case 'array':
        return this.levels(rule.levels, rule.item, depth);
      case 'within':
        return this.#move(rule.path, depth, (reached) => this.#rule(rule.rule, reached));
      case 'parent':
        return this.#rule(rule.rule, rule.name === this.#record ? 0 : ABOVE);
      case 'unescape':
        return this.value(rule.path, depth) ?? this.#rule(rule.rule, depth);
    }
  }

  #move(
    path: TreePath,
    depth: number,
    then: (reached: number) => Obstacle | undefined,
  ): Obstacle | undefined {
    const reached = depthAfter(path.expression, depth);
    if (reached === undefined) return pathOutside(path, this.#record);
    return this.value(path.link, depth) ?? then(reached);
  }
}
