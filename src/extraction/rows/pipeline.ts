import { DataError, messageOf, SpecError } from '../../spec/errors.ts';
import { invalidOption } from '../../spec/options.ts';
import { suggest } from '../../spec/suggestion.ts';
import { asWritten } from '../../text/dates/calendar.ts';
import { writtenTime } from '../../text/dates/zoned-date.ts';
import { getOwn, isRecord, setOwn } from '../../text/own-key.ts';
import { quote } from '../../text/quote.ts';
import type {
  CustomStep,
  DateIdStep,
  Row,
  RowValue,
  Transformation,
  TransformationStep,
  Transformations,
} from './row-schema.ts';

/** A schema's transformations, ready to run: first `each` on every row, then `all`. */
export interface Pipeline {
  /** The steps before the first that needs all the rows. `null` drops the row. */
  readonly each: (row: Row) => Row | null;
  readonly all: (rows: Row[]) => Row[];
  /** Throws if a step needs all the rows. */
  readonly assertStreams: () => void;
}

type Stage = { readonly step: TransformationStep } & (
  | { readonly each: Pipeline['each'] }
  | { readonly all: Pipeline['all'] }
);

/** Binds the steps to their code. Those in `given` win over those that the loader was given. */
export function pipelineOf(
  steps: readonly TransformationStep[],
  given: Transformations = {},
): Pipeline {
  const stages = steps.map((step) => stageOf(step, given));
  const barrier = stages.findIndex((stage) => 'all' in stage);
  const late = barrier < 0 ? [] : stages.splice(barrier);
  const early = stages.flatMap((stage) => ('each' in stage ? [stage.each] : []));
  return {
    each: (row) => early.reduce<Row | null>((current, each) => current && each(current), row),
    all: (rows) => late.reduce(runOnAll, rows),
    assertStreams: () => {
      if (late[0] === undefined) return;
      const { name, place } = late[0].step;
      const message = `This schema cannot stream, because the transformation ${quote(name)} takes all the rows at once. Write it as { eachRow(row, args) }, or extract the whole document.`;
      throw new SpecError({ ...place, code: 'unsupported', message });
    },
  };
}

function runOnAll(rows: Row[], stage: Stage): Row[] {
  return 'all' in stage ? stage.all(rows) : rows.map(stage.each).filter((row) => row !== null);
}

function stageOf(step: TransformationStep, given: Transformations): Stage {
  if (step.kind === 'date-id') return { step, each: (row) => addDateId(row, step) };
  const transformation = transformationOf(step, given);
  if (typeof transformation === 'function') {
    const all = (rows: Row[]): Row[] => {
      const result = guarded(step, () => transformation(rows, step.args)) ?? rows;
      if (Array.isArray(result) && result.every(isRow)) return result;
      throw wrongResult(step, result, 'an array of rows');
    };
    return { step, all };
  }
  const each = (row: Row): Row | null => {
    const result = guarded(step, () => transformation.eachRow(row, step.args));
    if (result === undefined) return row;
    if (result === null || isRow(result)) return result;
    throw wrongResult(step, result, 'a row, or null to drop it');
  };
  return { step, each };
}

function addDateId(row: Row, { source, destination }: DateIdStep): Row {
  const date = getOwn(row, source);
  if (!(date instanceof Date)) return row;
  const clock = asWritten(writtenTime(date));
  const id = clock.getUTCFullYear() * 10_000 + (clock.getUTCMonth() + 1) * 100 + clock.getUTCDate();
  setOwn<RowValue>(row, destination, id);
  return row;
}

function transformationOf(step: CustomStep, given: Transformations): Transformation {
  const { name, place } = step;
  const found = getOwn(given, name) ?? step.transformation;
  if (found === undefined) {
    const message = `Unknown transformation ${quote(name)}.${suggest(name, Object.keys(given))} Pass it in the option "transformations" or with --plugin, or skip it with transform: false.`;
    throw new SpecError({ ...place, code: 'unknown-name', message });
  }
  if (typeof found === 'function' || typeof found.eachRow === 'function') return found;
  const message = `The transformation ${quote(name)} must be a function (rows, args) or an object with eachRow(row, args), not ${quote(found)}.`;
  throw invalidOption(message);
}

// What a transformation puts into a row is its own business.
function isRow(value: unknown): value is Row {
  return isRecord(value);
}

function guarded({ name, place }: CustomStep, run: () => unknown): unknown {
  try {
    return run();
  } catch (cause) {
    const message = `The transformation ${quote(name)} failed: ${messageOf(cause)}`;
    throw new DataError({ ...place, code: 'plugin-failed', message }, { cause });
  }
}

function wrongResult({ name, place }: CustomStep, result: unknown, expected: string): SpecError {
  const found = result instanceof Promise ? 'a promise' : quote(result);
  const message = `The transformation ${quote(name)} gave ${found}. It must give ${expected}.`;
  return new SpecError({ ...place, code: 'plugin-failed', message });
}
