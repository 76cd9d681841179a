import * as fc from 'fast-check';
import { assertSchema, type Schema } from '../../src/extraction/schema.ts';
import { DataError } from '../../src/spec/errors.ts';
import { checkOptions } from '../../src/spec/options.ts';
import type { Untyped } from '../../src/spec/untyped.ts';
import { getOwn } from '../../src/text/own-key.ts';
import { scalarArbitrary } from '../arbitraries/scalar-arbitrary.ts';
import { spellXml } from '../arbitraries/spell-xml.ts';
import { spellings } from '../arbitraries/spellings.ts';
import { Scene } from '../fixtures/scene.ts';
import { plainField } from '../fixtures/values/plain-field.ts';
import { loadLocale } from '../random/locale.ts';
import { FakerDraws, leafOfWhole, spread } from './faker-draws.ts';
import { DOCUMENT_OPTIONS, type DocumentOptions } from './options.ts';
import { type LeafPlan, type Plan, partsOf } from './plan/plan.ts';
import { nearMiss } from './plan/route.ts';
import type { Draw } from './planting/draw.ts';
import { sampler } from './sample-document.ts';
import { type Sample, Workshop } from './workshop.ts';

type Generators = NonNullable<DocumentOptions['generators']>;

const MAX_ITEMS = 4;

/** Documents of a schema with what they extract to. They shrink to the least that it accepts. */
export function documentArbitrary<Result = Untyped>(
  schema: Schema,
  options: DocumentOptions = {},
): fc.Arbitrary<Sample<Result>> {
  assertSchema(schema);
  checkOptions(options, DOCUMENT_OPTIONS, 'documentArbitrary');
  const { generators = {} } = options;
  const [workshop, locale] = [new Workshop(schema, options), loadLocale()];
  // This warns of fields that stay empty, and throws where the filter below would never end.
  sampler(schema, options, workshop)(0);

  const spares = new FakerDraws(locale, generators);
  const spare = (plan: Plan): Draw | undefined =>
    spares.draw(plan, Scene.of(locale, 0, 0, 0), 'required');
  return fc
    .tuple(drawsOf(workshop.plan.body, generators), spellings)
    .map(([draw, spelling]) => {
      const sketch = workshop.fill(workshop.sketch(), draw, [spare, spare]);
      // A comment would cut what a `text()` path reads in two.
      const habits = { ...spelling.habits, commentsInText: 'never' } as const;
      try {
        return workshop.finish<Result>(sketch, {
          xml: (root) => spellXml(root, { ...spelling, habits }),
          csvLineEnd: spelling.layout.lineEnd || '\n',
        });
      } catch (error) {
        if (error instanceof DataError) return undefined;
        throw error;
      }
    })
    .filter((sample) => sample !== undefined);
}

function drawsOf(plan: Plan, generators: Generators): fc.Arbitrary<Draw> {
  const optional = (inner: Plan): fc.Arbitrary<Draw | undefined> =>
    fc.option(drawsOf(inner, generators), { nil: undefined, freq: 4 });
  if (plan.kind === 'leaf') return textsOf(plan, generators);
  if ('inner' in plan) return drawsOf(plan.inner, generators);
  if (plan.kind === 'repeat') {
    const item = drawsOf(plan.item, generators);
    const extra = (possible: unknown): fc.Arbitrary<Draw | undefined> =>
      possible ? fc.option(item, { nil: undefined, freq: 2 }) : fc.constant(undefined);
    return fc.record({
      parts: fc.array(item, { maxLength: MAX_ITEMS }),
      nearMiss: extra(nearMiss(plan.route)),
      duplicate: extra(plan.uniqBy),
    });
  }
  const whole = plan.kind === 'tuple' ? leafOfWhole(plan) : undefined;
  if (whole !== undefined) return textsOf(whole, generators).map(spread);
  // A repeat is always planted, since other fields may make items that it has to complete.
  const isNeeded = (part: Plan): boolean =>
    part.kind === 'repeat' || (part.kind === 'leaf' && part.required);
  const parts = fc.tuple(
    ...partsOf(plan).map((part) => (isNeeded(part) ? drawsOf(part, generators) : optional(part))),
  );
  return fc.record({
    parts,
    dropped: plan.kind === 'block' && plan.keepIf ? fc.boolean() : fc.constant(false),
  });
}

function textsOf(
  { codec, field, name, required }: LeafPlan,
  generators: Generators,
): fc.Arbitrary<Draw> {
  const generator = getOwn(generators, field);
  if (generator !== undefined) {
    const textOf = (seed: number): string =>
      Scene.of(loadLocale(), seed, 0, 0).draw(0, ({ faker }) => String(generator(faker)));
    return fc.noShrink(fc.nat()).map((seed) => ({ raw: textOf(seed) }));
  }
  const restrictions = codec.type === 'String' && required ? { minLength: 1 } : {};
  const typed = scalarArbitrary(plainField(name, codec.type, restrictions));
  // Now and then a text that the mapper does not list.
  const one =
    codec.choices.length === 0
      ? typed
      : fc.oneof(
          { arbitrary: fc.constantFrom(...codec.choices), weight: 4 },
          { arbitrary: typed, weight: 1 },
        );
  return fc
    .array<unknown>(one, { minLength: 1, maxLength: codec.many ? MAX_ITEMS : 1 })
    .map((values) => ({ raw: codec.write(values) }));
}
