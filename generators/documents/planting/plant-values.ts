import { SpecError } from '../../../src/spec/errors.ts';
import { suggest } from '../../../src/spec/suggestion.ts';
import { getOwn, isRecord } from '../../../src/text/own-key.ts';
import { quote } from '../../../src/text/quote.ts';
import { isXmlText } from '../../../src/xml/escape.ts';
import { type Codec, type Raw, toRaw } from '../plan/codec.ts';
import {
  type BlockPlan,
  type LeafPlan,
  type ListPlan,
  NOTHING,
  type Plan,
  partsOf,
  type RepeatPlan,
  type TuplePlan,
} from '../plan/plan.ts';
import { spell } from '../plan/undo-modifiers.ts';
import { follow, textOf, type View } from '../sketch/look.ts';
import { pin } from '../sketch/pins.ts';
import { oneMore, reach, viewOf } from '../sketch/reach.ts';
import { type Demand, exactly, type Node, type Sketch } from '../sketch/sketch.ts';
import type { Draw } from './draw.ts';
import { deciding } from './keep-if.ts';
import { difference, isNone } from './sameness.ts';
import { distinctKey, sameKey } from './unique-keys.ts';

/** Builds a sketch so that it extracts to given values, and holds it to them. */
export class ValuePlanter {
  /** Why the last value could not be planted. */
  obstacle = 'the values are at odds with each other';
  readonly #sketch: Sketch;
  readonly #spare: (plan: Plan) => Draw | undefined;

  /** `spare` makes up what a `keep_if` needs besides the given values. */
  constructor(sketch: Sketch, spare: (plan: Plan) => Draw | undefined) {
    this.#sketch = sketch;
    this.#spare = spare;
  }

  /** Plants a value, or leaves the sketch as it was. `null` asks for no value. */
  plant(plan: Plan, at: Node, value: unknown): boolean {
    return value === undefined || this.#sketch.attempt(() => this.#plant(plan, at, value));
  }

  /** Plants `given`, and what else it takes for a block's `keep_if` to come out as `keep`. */
  decide(
    plan: BlockPlan,
    at: Node,
    keep: boolean,
    draw: Draw | undefined,
    given: Readonly<Record<string, unknown>> = {},
  ): boolean {
    for (const decided of deciding(plan, keep, draw, given)) {
      const all = { ...decided, ...given };
      if (
        this.#sketch.attempt(() =>
          plan.fields.every((field) => this.plant(field.plan, at, getOwn(all, field.name))),
        )
      )
        return true;
    }
    return false;
  }

  #plant(plan: Plan, at: Node, value: unknown): boolean {
    if (plan.kind === 'block') return this.#block(plan, at, value);
    if (isNone(value) && !('route' in plan))
      return plan.members.every((member) => this.plant(member, at, null));
    if (plan.kind === 'list') return this.#list(plan, at, [value].flat());
    if (plan.kind === 'tuple') return this.#tuple(plan, at, value);
    const linked = viewOf(at, plan.route, this.#sketch);
    if (linked === undefined) return false;
    const view = { ...linked, addsNeighbours: true };
    if (plan.kind === 'leaf') return this.#leaf(plan, at, value, view);
    if (plan.kind === 'repeat') return this.#repeat(plan, at, value, view);
    const isFirst = (node: Node): boolean => follow(at, plan.route, view)[0] === node;
    if (plan.kind === 'move')
      return reach(
        at,
        plan.route,
        view,
        (node) => isFirst(node) && this.plant(plan.inner, node, value),
      );
    return reach(at, plan.route, view, (node) => {
      this.#sketch.set(node, 'escaped', true);
      return this.plant(plan.inner, at, value);
    });
  }

  #block(plan: BlockPlan, at: Node, value: unknown): boolean {
    if (isNone(value)) return partsOf(plan).every((part) => this.plant(part, at, null));
    if (!isRecord(value))
      return this.#fail(`${quote(value)} stands where the schema gives an object`);
    const names = plan.fields.map(({ name }) => name);
    const unknown = Object.keys(value).find((name) => !names.includes(name));
    if (unknown !== undefined) {
      const message = `The schema has no field ${quote(unknown)} there.${suggest(unknown, names)}`;
      throw new SpecError({ code: 'unknown-name', field: unknown, message });
    }
    this.obstacle = `the "keep_if" of its block would drop ${quote(value)}`;
    return this.decide(plan, at, true, plan.keepIf && this.#spare(plan), value);
  }

  #leaf(plan: LeafPlan, at: Node, value: unknown, view: View): boolean {
    const { route, codec, field, firstMatch } = plan;
    if (isNone(value)) {
      if (plan.required) return this.#fail(`field ${quote(field)} is required`);
      return follow(at, route, view).length === 0 ? pin(at, route, view) : this.#shared(field);
    }
    // Several matches that another field has settled may give this value too.
    const there = follow(at, route, view).map(textOf);
    const raws = [...(there.length > 1 && !firstMatch ? [there] : []), ...codec.unread(value)]
      .map(toRaw)
      .filter((raw) => gives(codec, raw, value) && [raw].flat().every(isXmlText));
    if (raws.length === 0)
      return this.#fail(
        `no text gives ${quote(value)} for field ${quote(field)}${codec.through && `, through ${codec.through}`}`,
      );
    const texts = raws.filter((raw) => typeof raw === 'string');
    const single: Demand = { holds: (text) => gives(codec, text, value), mend: () => texts };
    const demands = texts.length > 0 ? [single] : [raws[0] ?? []].flat().map(exactly);
    const taken = new Set<Node>();
    const planted = demands.every((demand) =>
      oneMore(at, route, view, taken, (node) => this.#sketch.demand(node, demand)),
    );
    const found = follow(at, route, view);
    if (planted && firstMatch && found[0] !== undefined && taken.has(found[0])) return true;
    return planted && found.length === demands.length ? pin(at, route, view) : this.#shared(field);
  }

  #tuple({ members, codec }: TuplePlan, at: Node, value: unknown): boolean {
    this.obstacle = `no list of ${members.length} gives ${quote(value)}${codec.through && ` through ${codec.through}`}`;
    return codec.unread(value).some((guess) => {
      if (!Array.isArray(guess)) return false;
      // A member that is missing is joined as empty text.
      const given = members.map((_, index) =>
        guess[index] === '' ? null : (guess[index] ?? null),
      );
      return (
        gives(codec, given, value) &&
        this.#sketch.attempt(() =>
          members.every((member, index) => this.plant(member, at, given[index])),
        )
      );
    });
  }

  // Each member takes one value, and the first that repeats takes those that are over.
  #list({ members }: ListPlan, at: Node, values: readonly unknown[]): boolean {
    const rest = [...values];
    return members.every((member, index) => {
      if (member.kind !== 'repeat') return this.plant(member, at, rest.shift() ?? null);
      const single = members.slice(index + 1).filter(({ kind }) => kind !== 'repeat').length;
      return this.plant(member, at, rest.splice(0, Math.max(0, rest.length - single)));
    });
  }

  #repeat(plan: RepeatPlan, at: Node, value: unknown, view: View): boolean {
    const counted = plan.item === NOTHING && typeof value === 'number';
    const items: readonly unknown[] | undefined = counted
      ? Array.from({ length: value })
      : value === null
        ? []
        : Array.isArray(value)
          ? value
          : undefined;
    if (items === undefined)
      return this.#fail(`${quote(value)} stands where the schema gives a list`);
    const plantAll = (all: readonly unknown[]): boolean => {
      const taken = new Set<Node>();
      const plantOne = (item: unknown): boolean =>
        oneMore(
          at,
          plan.route,
          view,
          taken,
          (node) =>
            this.plant(plan.item, node, item) &&
            distinctKey(node, plan.uniqBy, taken, this.#sketch),
        ) !== undefined;
      return this.#sketch.attempt(() => all.every(plantOne) && this.#close(plan, at, view, taken));
    };
    if (plan.item.kind !== 'repeat' || items.length === 0) return plantAll(items);
    // Items of an inner level share one outer element if they can.
    return plantAll([items]) || plantAll(items.map((item) => [item]));
  }

  /** Holds a repeat to the items that it was given, in their order. */
  #close(
    { route, uniqBy, item }: RepeatPlan,
    at: Node,
    view: View,
    items: ReadonlySet<Node>,
  ): true {
    this.#sketch.arrange(items);
    if (item.kind === 'repeat')
      return pin(at, { ...route, hops: [...route.hops, ...item.route.hops] }, view);
    const filter = item.kind === 'block' && item.keepIf !== undefined ? item : undefined;
    if (filter === undefined && uniqBy === undefined) return pin(at, route, view);
    // Other fields may add matches, as long as this one leaves them out.
    this.#sketch.defer(() => {
      for (const node of follow(at, route, view)) {
        if (
          items.has(node) ||
          (uniqBy && [...items].some((twin) => sameKey(node, uniqBy, twin, this.#sketch)))
        )
          continue;
        if (filter !== undefined) this.decide(filter, node, false, this.#spare(filter));
      }
      pin(at, route, view);
    });
    return true;
  }

  #shared(field: string): false {
    return this.#fail(
      `field ${quote(field)} reads a part of the document that another value or a predicate has settled otherwise`,
    );
  }

  #fail(obstacle: string): false {
    this.obstacle = obstacle;
    return false;
  }
}

// The members of a joined text are known as text only.
function gives(codec: Codec, raw: Raw | readonly unknown[], value: unknown): boolean {
  const found = codec.read(raw);
  return (
    difference(value, found) === undefined ||
    (typeof value === 'string' && typeof found === 'number' && spell(found) === value)
  );
}
