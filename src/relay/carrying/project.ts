import type { Entity, EntityValue, Field } from '../../entity/model.ts';
import { getOwn, isRecord, setOwn } from '../../text/own-key.ts';
import type { Anchor, EntityStage, FieldPath, Stage } from '../model.ts';
import type { Params } from '../url-template.ts';
import { counterpart, entityAt, startsWith } from './anchors.ts';
import { isCarriable } from './compatibility.ts';

/** A valid message that has passed. */
export interface Passage {
  readonly stage: Stage;
  readonly value: unknown;
}

/**
 * What one earlier message says about a later one, in the later one's shape. A key that is missing
 * is open, and a key that is `undefined` is known to have no value.
 */
export interface Projection<Value = EntityValue> {
  /** The name of the earlier stage. */
  readonly from: string;
  readonly value: Value;
}

type IsChanged = (path: FieldPath) => boolean;

/** What the path parameters, and then the messages so far, say about a stage. */
export function projections(
  stage: EntityStage,
  history: readonly Passage[],
  params: Params,
): Projection[] {
  const carried = history.flatMap((passage, index) => {
    const earlier = passage.stage.entity;
    if (earlier === undefined) return [];
    const between = history
      .slice(index + 1)
      .flatMap((later) => (later.stage === passage.stage ? [] : later.stage.changes));
    const isChanged: IsChanged = (path) =>
      stage.changes.some((changed) => startsWith(path, changed)) ||
      between.some((changed) => endAlike(changed, path));
    return (stage.sources.get(passage.stage.name) ?? []).flatMap((anchor) => {
      const value = projectAnchor(anchor, earlier, stage.entity, passage.value, isChanged);
      return value === undefined ? [] : { from: passage.stage.name, value };
    });
  });
  return [{ from: 'the URL', value: parameterValues(stage, params) }, ...carried];
}

/** The path parameters that are named after a field of the stage, as values of that field. */
export function parameterValues({ entity, changes }: EntityStage, params: Params): EntityValue {
  const entries = entity.fields.flatMap((field) => {
    const text = getOwn(params, field.key);
    if (text === undefined || field.kind !== 'scalar' || field.list !== undefined) return [];
    return changes.some(([first]) => first === field) ? [] : [[field.key, field.type.read(text)]];
  });
  return Object.fromEntries(entries);
}

/** Whether a value says nothing: it is absent, an empty list, or empty optional `XML Text`. */
export function isAbsent({ xml, required }: Field, value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  return value === undefined || (value === '' && xml.as === 'text' && !required);
}

/** Paths in two stages lead to the same field if the shorter is the end of the longer. */
function endAlike(a: FieldPath, b: FieldPath): boolean {
  const shared = Math.min(a.length, b.length);
  return a.slice(-shared).every(({ origin }, index) => origin === b.at(index - shared)?.origin);
}

function projectAnchor(
  { from, to }: Anchor,
  earlier: Entity,
  later: Entity,
  root: unknown,
  isChanged: IsChanged,
): EntityValue | undefined {
  const found = from.reduce(
    (value, { key }) => (isRecord(value) ? getOwn(value, key) : undefined),
    root,
  );
  const empty = found === undefined || (Array.isArray(found) && found.length === 0);
  if (empty || (to.length > 0 && isChanged(to))) return undefined;
  const project = (record: unknown): EntityValue =>
    projectRecord(entityAt(earlier, from), entityAt(later, to), record, to, isChanged);
  const inner: EntityValue = Array.isArray(found) ? found.map(project) : project(found);
  return to.reduceRight((value, { key }) => ({ [key]: value }), inner);
}

function projectRecord(
  earlier: Entity,
  later: Entity,
  record: unknown,
  above: FieldPath,
  isChanged: IsChanged,
): EntityValue {
  const result: EntityValue = {};
  for (const to of later.fields) {
    const from = counterpart(earlier, to);
    const path = [...above, to];
    if (from === undefined || !isRecord(record) || !isCarriable(from, to) || isChanged(path))
      continue;
    const member = getOwn(record, from.key);
    if (isAbsent(from, member) || isAbsent(to, member)) {
      // A field that is required only here is the service's to fill in.
      if (!to.required) setOwn(result, to.key, undefined);
      continue;
    }
    const project = (item: unknown): unknown =>
      from.kind === 'embedded' && to.kind === 'embedded'
        ? projectRecord(from.entity, to.entity, item, path, isChanged)
        : item;
    setOwn(result, to.key, Array.isArray(member) ? member.map(project) : project(member));
  }
  return result;
}
