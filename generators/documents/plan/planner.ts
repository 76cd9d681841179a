import { SpecError } from '../../../src/spec/errors.ts';
import { getOwn } from '../../../src/text/own-key.ts';
import { quote } from '../../../src/text/quote.ts';
import { isXmlName } from '../../../src/xml/escape.ts';
import { parseXPath } from '../../../src/xml/xpath/parse-xpath.ts';
import type { Expression } from '../../../src/xml/xpath/syntax.ts';
import type { DocumentOptions } from '../options.ts';
import {
  type BlockPlan,
  type DocumentPlan,
  type FieldPlan,
  firstRoutesOf,
  type Plan,
  partsOf,
  type RoutedPlan,
  routesOf,
  type Source,
} from './plan.ts';
import { hop, type Naming, type Route, toRoute } from './route.ts';

const DEFAULT_ROOT = 'root';

/** What planning has in common for both languages. */
export class Planner {
  readonly naming: Naming;
  readonly sources: Source[] = [];
  readonly #options: DocumentOptions;
  readonly #pathOwners: string[] = [];
  #rank = 0;

  constructor(naming: Naming, options: DocumentOptions) {
    this.naming = naming;
    this.#options = options;
  }

  /** The path that the option `paths` gives for a field, in place of the schema's. */
  standIn(field: string, link = false): Expression | undefined {
    this.#pathOwners.push(field);
    const text = getOwn(this.#options.paths ?? {}, field);
    return text === undefined
      ? undefined
      : parseXPath(text, { link, owner: `field ${quote(field)} in "paths"` }).expression;
  }

  route(expression: Expression): Route | undefined {
    return toRoute(expression, this.naming, this.#rank++);
  }

  finish(body: BlockPlan): DocumentPlan {
    const root = this.#options.root ?? rootOf(body);
    if (!root.split(':').every(isXmlName)) {
      throw new SpecError({
        code: 'invalid-option',
        message: `The option "root" is no XML name: ${quote(root)}.`,
      });
    }
    return {
      root,
      body: { ...body, fields: outermostFirst(body.fields) },
      sources: this.sources,
      pathOwners: this.#pathOwners,
      naming: this.naming,
    };
  }
}

/** What to say of a path that no document was found for. */
export function pathRemedy(path: string, field: string): string {
  return `Its path ${quote(path)} cannot be run backwards. Give a simpler path to the same place with the option paths: { ${quote(field)}: "…" }.`;
}

/** A plan from the top, with elements around its route where `in_parent` or `..` asks for them. */
export function withAncestors(plan: RoutedPlan): RoutedPlan {
  const { route } = plan;
  if (route.hops[0]?.deep !== true) return plan;
  const hops = routesOf(plan).flatMap((each) => each.hops);
  const passed = (name: string): boolean =>
    hops.some((other) => other.axis === 'child' && other.name === name);
  const named = new Set(
    hops.flatMap(({ axis, name }) => (axis === 'ancestor-or-self' && !passed(name) ? name : [])),
  );
  const climbs = partsOf(plan)
    .flatMap(firstRoutesOf)
    .map((inner) => inner.hops.filter(({ axis }) => axis === 'parent').length);
  // One step up always finds a parent, be it the root.
  const highest = Math.max(0, ...climbs.filter((count) => count > 1));
  const unnamed = Math.max(0, highest + 1 - route.hops.length - named.size);
  const around = [...Array.from({ length: unnamed }, (_, index) => `level${index + 1}`), ...named];
  return {
    ...plan,
    route: { ...route, hops: [...around.map((name) => hop('child', name, true)), ...route.hops] },
  };
}

const headOf = ({ hops }: Route): string => hops[0]?.name ?? '*';

/** Whether a route from the top starts at an element that another route passes through. */
function startsInside(route: Route, plans: readonly Plan[]): boolean {
  const tops = plans.flatMap(firstRoutesOf);
  const inner = plans
    .flatMap(routesOf)
    .flatMap((other) => other.hops.slice(tops.includes(other) ? 1 : 0));
  return (
    route.hops[0]?.deep === true &&
    route.hops.length > 1 &&
    inner.some(({ name, axis }) => axis === 'child' && name === headOf(route))
  );
}

// Such a route then finds its first element in place, and does not make a second under the root.
function outermostFirst(fields: readonly FieldPlan[]): readonly FieldPlan[] {
  const plans = fields.map(({ plan }) => plan);
  const late = fields.filter(({ plan }) =>
    firstRoutesOf(plan).some((route) => startsInside(route, plans)),
  );
  return [...fields.filter((field) => !late.includes(field)), ...late];
}

/** The element that all paths from the top start at, unless it repeats or only holds text. */
function rootOf(body: BlockPlan): string {
  const tops = firstRoutesOf(body).filter(
    (route) => route.hops[0]?.axis === 'child' && !startsInside(route, [body]),
  );
  const named = tops.filter(({ hops }) => hops[0]?.deep === false);
  const [head, rival] = new Set((named.length > 0 ? named : tops).map(headOf));
  if (head === undefined || head === '*' || rival !== undefined) return DEFAULT_ROOT;
  const endsAtHead = (plan: Plan): boolean =>
    plan.kind === 'leaf' || plan.kind === 'repeat'
      ? tops.includes(plan.route) && plan.route.hops.length === 1
      : partsOf(plan).some(endsAtHead);
  return named.length === 0 && endsAtHead(body) ? DEFAULT_ROOT : head;
}
