import type { Condition } from '../../../src/extraction/tree/keep-if/condition.ts';
import { holds } from '../../../src/extraction/tree/keep-if/evaluate-condition.ts';
import { isRecord } from '../../../src/text/own-key.ts';
import type { BlockPlan, LeafPlan, Plan } from '../plan/plan.ts';
import type { Draw } from './draw.ts';

type Values = Readonly<Record<string, unknown>>;

const MAX_OUTCOMES = 2000;

/**
 * Values for the fields of a block's `keep_if` that make it come out as `keep`; `null` for one that
 * must be missing. Those that are nearest to what was made up come first. `given` ones stay.
 */
export function* deciding(
  block: BlockPlan,
  keep: boolean,
  draw: Draw | undefined,
  given: Values = {},
): Generator<Values> {
  const { keepIf, fields } = block;
  if (keepIf === undefined) {
    yield {};
    return;
  }
  const parts = partsOf(keepIf);
  const constants = parts.flatMap((part): unknown[] =>
    part.kind === 'literal' ? near(part.value) : [],
  );
  let outcomes: Values[] = [{}];
  for (const [index, { name, plan }] of fields.entries()) {
    if (
      Object.hasOwn(given, name) ||
      !parts.some((part) => part.kind === 'field' && part.name === name)
    )
      continue;
    const values = valuesOf(plan, draw?.parts?.[index], constants);
    outcomes = outcomes
      .flatMap((outcome) => values.map((value) => ({ ...outcome, [name]: value })))
      .slice(0, MAX_OUTCOMES);
  }
  for (const outcome of outcomes)
    if (holds(keepIf, { ...outcome, ...given }) === keep) yield outcome;
}

function valuesOf(
  plan: Plan,
  draw: Draw | undefined,
  constants: readonly unknown[],
): readonly unknown[] {
  const leaf = leafOf(plan);
  if (leaf === undefined) return plan.kind === 'repeat' ? [[{}], null] : [{}, null];
  const { read, unread, choices } = leaf.codec;
  const texts = [
    ...choices,
    ...[...constants, 'other', 1].flatMap((value) => unread(value).slice(0, 1).map(String)),
  ];
  return [
    ...new Set([draw?.raw === undefined ? null : read(draw.raw), ...texts.map(read), null]),
  ].filter((value) => value !== undefined);
}

function leafOf(plan: Plan): LeafPlan | undefined {
  return plan.kind === 'leaf' ? plan : 'inner' in plan ? leafOf(plan.inner) : undefined;
}

function near(value: unknown): unknown[] {
  return typeof value === 'number'
    ? [value, value + 1, value - 1, 'x'.repeat(Math.min(100, Math.max(0, value + 1)))]
    : value === null
      ? []
      : [value];
}

function partsOf(condition: Condition): Condition[] {
  const inner = Object.values(condition).flat().filter(isRecord) as unknown as Condition[];
  return [condition, ...inner.flatMap(partsOf)];
}
