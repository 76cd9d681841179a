import { assertSchema, type Schema } from '../../src/extraction/schema.ts';
import { isEmpty } from '../../src/extraction/tree/formatter.ts';
import { DataError, SpecError } from '../../src/spec/errors.ts';
import { checkOptions, OBJECT, TEXT, whole } from '../../src/spec/options.ts';
import type { Untyped } from '../../src/spec/untyped.ts';
import { emitWarning } from '../../src/spec/warnings.ts';
import { getOwn, isRecord } from '../../src/text/own-key.ts';
import { quote } from '../../src/text/quote.ts';
import { Scene } from '../fixtures/scene.ts';
import { keyOfName } from '../random/key.ts';
import { loadLocale } from '../random/locale.ts';
import { FakerDraws, type Fullness } from './faker-draws.ts';
import { DOCUMENT_OPTIONS, type DocumentOptions } from './options.ts';
import type { Plan, Source } from './plan/plan.ts';
import type { Draw } from './planting/draw.ts';
import { ValuePlanter } from './planting/plant-values.ts';
import { nestRows } from './planting/row-values.ts';
import { difference } from './planting/sameness.ts';
import { type Sample, Workshop } from './workshop.ts';

/** The options of `sampleDocument`. */
export interface SampleOptions extends DocumentOptions {
  /** A whole number, 0 by default. The same seed gives the same document. */
  readonly seed?: number | undefined;
  /** A part of the result: an object for a tree schema, rows for a row schema. `null` means none. */
  readonly values?: object | undefined;
  /** One of faker's locales, such as `de`. The default is `en`. */
  readonly locale?: string | undefined;
}

const OPTIONS = { ...DOCUMENT_OPTIONS, seed: whole(), values: OBJECT, locale: TEXT };
const KIND = keyOfName('document');
// Made-up values can get in each other's way, or in that of given ones. The last try makes up least.
const TRIES: readonly Fullness[] = ['full', 'full', 'full', 'required'];

/** A believable document that fills every field of a schema, and what it extracts to. */
export function sampleDocument<Result = Untyped>(
  schema: Schema,
  options: SampleOptions = {},
): Sample<Result> {
  assertSchema(schema);
  checkOptions(options, OPTIONS, 'sampleDocument');
  return sampler<Result>(schema, options)(0);
}

/** Gives the sample of each number. It plans once, and number 0 is that of `sampleDocument`. */
export function sampler<Result>(
  schema: Schema,
  options: SampleOptions,
  planned?: Workshop,
): (index: number) => Sample<Result> {
  const { seed = 0, onWarning = emitWarning } = options;
  const values =
    schema.kind === 'rows' && options.values !== undefined
      ? [options.values].flat()
      : options.values;
  const nested =
    schema.kind === 'rows' && Array.isArray(values) ? nestRows(schema, values) : values;
  const [workshop, locale] = [planned ?? new Workshop(schema, options), loadLocale(options.locale)];
  const draws = new FakerDraws(locale, options.generators ?? {});
  const { body, sources } = workshop.plan;

  const attempt = (scene: Scene, fullness: Fullness): Sample<Result> | SpecError => {
    let count = 0;
    const spare =
      (how: Fullness) =>
      (plan: Plan): Draw | undefined =>
        draws.draw(plan, scene.child(--count), how);
    const sketch = workshop.sketch();
    const planter = new ValuePlanter(sketch, spare('full'));
    if (!planter.plant(body, sketch.document, nested)) return unmet(planter.obstacle, schema);
    workshop.fill(sketch, draws.draw(body, scene, fullness), [
      spare(fullness),
      spare('required'),
      spare('required'),
    ]);
    try {
      const sample = workshop.finish<Result>(sketch);
      const differs = values === undefined ? undefined : difference(values, sample.expected);
      return differs === undefined ? sample : unmet(differs, schema);
    } catch (error) {
      if (error instanceof DataError) return refused(error, sources);
      throw error;
    }
  };

  return (index) => {
    const outcomes: (Sample<Result> | SpecError)[] = [];
    const emptyIn = ({ expected }: Sample<Result>): Source[] =>
      sources.filter(({ names }) => !isFilled(expected, names) && !isDeclined(values, names));
    for (const [round, fullness] of TRIES.entries()) {
      // Without values, to make up less would only hide what is wrong.
      if (fullness === 'required' && values === undefined) break;
      const outcome = attempt(Scene.of(locale, seed, KIND, index).child(round), fullness);
      if (!(outcome instanceof SpecError) && emptyIn(outcome).length === 0) return outcome;
      outcomes.push(outcome);
    }
    const [best] = outcomes
      .filter((one): one is Sample<Result> => !(one instanceof SpecError))
      .sort((a, b) => emptyIn(a).length - emptyIn(b).length);
    if (best === undefined) throw outcomes[0];
    for (const { names, place, remedy } of emptyIn(best)) {
      const field = names.join('.');
      const cause =
        values === undefined
          ? remedy
          : `Either "values" leave it no room, or this holds: ${remedy}`;
      onWarning({
        ...place,
        field,
        code: 'unsupported',
        message: `Field ${quote(field)} stays empty. ${cause}`,
      });
    }
    return best;
  };
}

function unmet(reason: string, { place: { file } }: Schema): SpecError {
  return new SpecError({
    code: 'unsatisfiable',
    file,
    message: `No document was found that extracts to "values": ${reason}.`,
  });
}

function refused(cause: DataError, sources: readonly Source[]): SpecError {
  const source = sources.find(({ names }) => names.join('.') === cause.field);
  const message = `The schema refuses the document that was made up for it. ${cause.problems[0]?.message} ${source?.remedy ?? ''}`;
  return new SpecError(
    { ...source?.place, field: cause.field, code: 'unsatisfiable', message: message.trim() },
    { cause },
  );
}

/** Whether some item of a result has a value under these names. */
function isFilled(result: unknown, names: readonly string[]): boolean {
  if (Array.isArray(result)) return result.some((item) => isFilled(item, names));
  const [name, ...rest] = names;
  return name === undefined
    ? !isEmpty(result)
    : isRecord(result) && isFilled(getOwn(result, name), rest);
}

/** Whether given values ask for no value under these names. */
function isDeclined(values: unknown, names: readonly string[]): boolean {
  if (Array.isArray(values))
    return values.length === 0 || values.some((item) => isDeclined(item, names));
  const [name, ...rest] = names;
  return (
    values === null ||
    (name !== undefined && isRecord(values) && isDeclined(getOwn(values, name), rest))
  );
}
