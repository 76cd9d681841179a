import { getOwn } from '../../src/text/own-key.ts';
import type { Scene } from '../fixtures/scene.ts';
import { plainField } from '../fixtures/values/plain-field.ts';
import { valueMaker } from '../fixtures/values/value-maker.ts';
import { keyOfName } from '../random/key.ts';
import type { Locale } from '../random/locale.ts';
import type { TextGenerator } from './options.ts';
import { type LeafPlan, type Plan, partsOf, type RepeatPlan, type TuplePlan } from './plan/plan.ts';
import { nearMiss } from './plan/route.ts';
import type { Draw } from './planting/draw.ts';

/** How much to make up: every field, or only what extraction fails without. */
export type Fullness = 'full' | 'required';

/** Makes up believable draws. */
export class FakerDraws {
  readonly #locale: Locale;
  readonly #generators: Readonly<Record<string, TextGenerator>>;
  readonly #makers = new Map<LeafPlan, (scene: Scene) => unknown>();

  constructor(locale: Locale, generators: Readonly<Record<string, TextGenerator>>) {
    this.#locale = locale;
    this.#generators = generators;
  }

  draw(plan: Plan, scene: Scene, fullness: Fullness): Draw | undefined {
    const full = fullness === 'full';
    if (plan.kind === 'leaf') return full || plan.required ? this.#leaf(plan, scene) : undefined;
    if (plan.kind === 'repeat') return { parts: [], ...(full && this.#repeat(plan, scene)) };
    if ('inner' in plan) return full ? this.draw(plan.inner, scene, fullness) : undefined;
    const whole = full && plan.kind === 'tuple' ? leafOfWhole(plan) : undefined;
    if (whole !== undefined) return spread(this.#leaf(whole, scene));
    const parts = partsOf(plan);
    const sceneOf = (part: Plan, index: number): Scene => {
      if (plan.kind === 'block')
        return holdsBlock(part) ? scene.child(keyOfName(plan.fields[index]?.name ?? '')) : scene;
      // Members of one name, such as line[1] and line[2], would get one value.
      const again =
        part.kind === 'leaf' &&
        parts.slice(0, index).some((other) => other.kind === 'leaf' && other.name === part.name);
      return again ? scene.child(index) : scene;
    };
    return {
      parts: parts.map((part, index) => this.draw(part, sceneOf(part, index), fullness)),
    };
  }

  #leaf(plan: LeafPlan, scene: Scene): Draw {
    const { codec, field } = plan;
    const generator = getOwn(this.#generators, field);
    if (generator !== undefined)
      return { raw: String(scene.draw(keyOfName(field), ({ faker }) => generator(faker))) };
    const scenes = codec.many ? [scene, scene.child(1), scene.child(2)] : [scene];
    return { raw: codec.write(scenes.map(this.#maker(plan))) };
  }

  #maker(plan: LeafPlan): (scene: Scene) => unknown {
    const { name, owner, codec } = plan;
    const validValues = codec.choices.length > 0 ? codec.choices : undefined;
    const field = plainField(name, validValues === undefined ? codec.type : 'String', {
      validValues,
    });
    const maker =
      this.#makers.get(plan) ?? valueMaker(field, owner, this.#locale, () => undefined).any;
    this.#makers.set(plan, maker);
    return maker;
  }

  #repeat({ route, uniqBy, item }: RepeatPlan, scene: Scene): Draw {
    const itemAt = (index: number): Draw | undefined => this.draw(item, scene.child(index), 'full');
    const filtered = item.kind === 'block' && item.keepIf !== undefined;
    const count = filtered ? 3 : scene.draw(0, ({ random }) => random.between(2, 3));
    return {
      parts: Array.from({ length: count }, (_, index) => ({
        ...itemAt(index),
        dropped: filtered && index === 1,
      })),
      nearMiss: nearMiss(route) && itemAt(count),
      duplicate: uniqBy && itemAt(count + 1),
    };
  }
}

/** For a list that its modifiers or its mapper turn into one value: a leaf that makes up that value. */
export function leafOfWhole({ members, codec }: TuplePlan): LeafPlan | undefined {
  const first = members.find((member) => member.kind === 'leaf');
  return first && (codec.type !== 'String' || codec.choices.length > 0)
    ? { ...first, codec }
    : undefined;
}

/** The draw of `leafOfWhole`, as that of its list. */
export function spread({ raw = [] }: Draw): Draw {
  return { parts: [raw].flat().map((text) => ({ raw: text })) };
}

const holdsBlock = (plan: Plan): boolean =>
  plan.kind === 'block' || plan.kind === 'repeat' || partsOf(plan).some(holdsBlock);
