import type { BlockPlan, LeafPlan, Plan, RepeatPlan, RoutedPlan } from '../plan/plan.ts';
import { nearMiss } from '../plan/route.ts';
import { follow, type View } from '../sketch/look.ts';
import { oneMore, viewOf } from '../sketch/reach.ts';
import type { Node, Sketch } from '../sketch/sketch.ts';
import type { Draw } from './draw.ts';
import { ValuePlanter } from './plant-values.ts';
import { distinctKey, sameKey } from './unique-keys.ts';

/** A repeat that was planted, with the items that it has filled. */
interface Planted {
  readonly plan: RepeatPlan;
  readonly at: Node;
  readonly view: View;
  readonly filled: Set<Node>;
}

/** Fills a sketch with what was made up. What does not fit with the sketch so far is left out. */
export class DrawPlanter {
  readonly #sketch: Sketch;
  readonly #values: ValuePlanter;
  readonly #repeats: Planted[] = [];

  constructor(sketch: Sketch) {
    this.#sketch = sketch;
    this.#values = new ValuePlanter(sketch, () => undefined);
  }

  plant(plan: Plan, at: Node, draw: Draw | undefined): void {
    if (draw === undefined) return;
    if (plan.kind === 'block') this.#block(plan, at, draw);
    else if ('members' in plan)
      for (const [index, member] of plan.members.entries())
        this.plant(member, at, draw.parts?.[index]);
    else this.#along(plan, at, draw);
  }

  /** Fills the elements that one field made and that another field's repeat matches too. */
  complete(spare: (plan: Plan) => Draw | undefined): void {
    for (const { plan, at, view, filled } of [...this.#repeats]) {
      for (const node of follow(at, plan.route, view)) {
        if (filled.size < filled.add(node).size) this.plant(plan.item, node, spare(plan.item));
      }
    }
  }

  #along(plan: RoutedPlan, at: Node, draw: Draw): void {
    const view = viewOf(at, plan.route, this.#sketch);
    if (view === undefined) return;
    if (plan.kind === 'leaf') this.#leaf(plan, at, draw, view);
    else if (plan.kind === 'repeat') this.#repeat(plan, at, draw, view);
    else {
      const node = oneMore(at, plan.route, view, new Set());
      if (node !== undefined && plan.kind === 'escape') this.#sketch.set(node, 'escaped', true);
      if (node !== undefined) this.plant(plan.inner, plan.kind === 'escape' ? at : node, draw);
    }
  }

  #block(plan: BlockPlan, at: Node, draw: Draw): void {
    this.#decide(plan, at, draw);
    for (const [index, field] of plan.fields.entries())
      this.plant(field.plan, at, draw.parts?.[index]);
  }

  /** Whether a block's `keep_if` can be made to come out as drawn. */
  #decide(plan: Plan, at: Node, draw: Draw | undefined): boolean {
    return (
      plan.kind !== 'block' ||
      plan.keepIf === undefined ||
      this.#values.decide(plan, at, draw?.dropped !== true, draw)
    );
  }

  #leaf({ route, codec }: LeafPlan, at: Node, { raw = [] }: Draw, view: View): void {
    // Where two fields read one text, the one that asks more of it makes it up.
    const weight = codec.type !== 'String' ? 3 : codec.formatted ? 2 : 1;
    const taken = new Set<Node>();
    for (const text of [raw].flat()) {
      const node = oneMore(at, route, view, taken);
      if (node !== undefined) this.#sketch.propose(node, text, weight);
    }
  }

  #repeat(plan: RepeatPlan, at: Node, draw: Draw, view: View): void {
    const { route, uniqBy, item } = plan;
    const filled = new Set<Node>();
    this.#repeats.push({ plan, at, view, filled });
    // All items are there before any is filled, since a field may read its item's neighbour.
    const items = (draw.parts ?? []).flatMap((part) => {
      const node = oneMore(at, route, view, filled, (candidate) =>
        this.#decide(item, candidate, part),
      );
      return node === undefined ? [] : { node, part };
    });
    const nodes = items.map(({ node }) => node);
    for (const [index, { node, part }] of items.entries()) {
      this.plant(item, node, part);
      distinctKey(node, uniqBy, nodes.slice(0, index), this.#sketch);
    }

    const [first] = nodes;
    if (draw.duplicate !== undefined && uniqBy !== undefined && first !== undefined) {
      const twin = oneMore(at, route, view, filled, (node) =>
        sameKey(node, uniqBy, first, this.#sketch),
      );
      if (twin !== undefined) this.plant(item, twin, draw.duplicate);
    }
    const astray = draw.nearMiss && nearMiss(route);
    const decoy = astray && oneMore(at, astray, view, new Set(filled));
    if (decoy !== undefined) this.plant(item, decoy, draw.nearMiss);
  }
}
