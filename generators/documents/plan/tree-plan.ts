import type {
  ArrayRule,
  BlockRule,
  Rule,
  TreePath,
  TreeSchema,
  ValueRule,
} from '../../../src/extraction/tree/tree-schema.ts';
import { quote } from '../../../src/text/quote.ts';
import { operandsOf, typeOf } from '../../../src/xml/xpath/analysis.ts';
import type { Expression } from '../../../src/xml/xpath/syntax.ts';
import type { DocumentOptions } from '../options.ts';
import { type Codec, treeCodec } from './codec.ts';
import {
  type BlockPlan,
  type DocumentPlan,
  type FieldPlan,
  firstRoutesOf,
  type LeafPlan,
  NOTHING,
  type Plan,
  type RoutedPlan,
} from './plan.ts';
import { Planner, pathRemedy, withAncestors } from './planner.ts';
import { goesLast, hop, type Route } from './route.ts';

/** Where a rule stands. */
interface Site {
  readonly planner: Planner;
  readonly names: readonly string[];
  /** Whether its context is the document. */
  readonly top: boolean;
  /** Set for a member of a list, whose values are better named by their own paths. */
  readonly member?: boolean;
  /** Set below a path that could not be planned, which is then the one to blame. */
  readonly remedy?: string | undefined;
}

const HERE: Route = { absolute: false, hops: [], rank: Infinity };
const AS_IT_IS = treeCodec({ modifiers: [], mapper: undefined });

/** Plans the documents of a tree schema. */
export function planTree(schema: TreeSchema, options: DocumentOptions): DocumentPlan {
  const planner = new Planner((_, local) => local, options);
  return planner.finish(planBlock(schema.root, { planner, names: [], top: true }));
}

function planRule(rule: Rule, site: Site): Plan {
  const members = (rules: readonly Rule[]): Plan[] =>
    rules.map((member) => planRule(member, { ...site, member: true }));
  switch (rule.kind) {
    case 'value':
      return planValue(rule, site);
    case 'tuple':
      return {
        kind: 'tuple',
        members: members(rule.members),
        codec: treeCodec(rule, rule.members.length),
      };
    case 'fixed':
      return NOTHING;
    case 'list':
      return { kind: 'list', members: members(rule.members) };
    case 'block':
      return planBlock(rule, site);
    case 'array':
      return planArray(rule, site);
    case 'within':
      return below(rule.path, site, (route, inner) => ({
        kind: 'move',
        route,
        inner: planRule(rule.rule, inner),
      }));
    case 'parent':
      return {
        kind: 'move',
        route: { ...HERE, hops: [hop('ancestor-or-self', rule.name)] },
        inner: planRule(rule.rule, site),
      };
    case 'unescape':
      return below(rule.path, site, (route, inner) => ({
        kind: 'escape',
        route,
        inner: planRule(rule.rule, { ...inner, top: site.top }),
      }));
  }
}

function planBlock({ fields, keepIf }: BlockRule, site: Site): BlockPlan {
  const planned = fields.map(({ name, rule }) => ({
    name,
    plan: planRule(rule, { ...site, member: false, names: [...site.names, name] }),
  }));
  const lateness = ({ plan }: FieldPlan): number => Number(firstRoutesOf(plan).some(goesLast));
  return { kind: 'block', fields: planned.sort((a, b) => lateness(a) - lateness(b)), keepIf };
}

function planArray(
  { levels: [level, ...deeper], item }: ArrayRule,
  site: Site,
  standIn = true,
): Plan {
  if (level === undefined) return planRule(item, site);
  return below(
    level.path,
    site,
    (route, inner) => ({
      kind: 'repeat',
      route,
      uniqBy: level.uniqBy && routeOf(level.uniqBy, inner, false),
      item: planArray({ kind: 'array', levels: deeper, item }, inner, false),
    }),
    standIn,
  );
}

/** The plan that `build` makes for what lies below a path. */
function below(
  path: TreePath,
  site: Site,
  build: (route: Route, inner: Site) => RoutedPlan,
  standIn = true,
): Plan {
  const route = routeOf(path, site, standIn);
  const remedy =
    site.remedy ?? (route === undefined ? pathRemedy(path.text, site.names.join('.')) : undefined);
  const plan = build(route ?? HERE, { ...site, top: false, remedy });
  if (route === undefined) return NOTHING;
  return site.top ? withAncestors(plan) : plan;
}

function planValue(rule: ValueRule, site: Site): Plan {
  const { path, attr, modifiers, place } = rule;
  const field = site.names.join('.');
  const custom = modifiers.find((call) => call.custom !== undefined);
  const remedy =
    custom === undefined
      ? pathRemedy(path?.text ?? `@${attr}`, field)
      : `Its modifier ${quote(custom.name)} needs other text. Give it some with the option generators: { ${quote(field)}: (faker) => "…" }.`;
  site.planner.sources.push({ names: site.names, place, remedy: site.remedy ?? remedy });

  const route =
    path === undefined
      ? { ...HERE, hops: site.top ? [hop('child', '*')] : [] }
      : routeOf(path, site, true);
  if (route === undefined)
    return path === undefined ? NOTHING : planComputed(path.expression, path, site);
  if (attr === undefined) return leaf(route, treeCodec(rule), site);
  const attribute = (name: string, codec: Codec, at: Site): LeafPlan =>
    leaf({ ...HERE, hops: [hop('attribute', name)] }, codec, at);
  const inner: Plan =
    typeof attr === 'string'
      ? attribute(attr, treeCodec(rule), site)
      : {
          kind: 'tuple',
          members: attr.map((name) => attribute(name, AS_IT_IS, { ...site, member: true })),
          codec: treeCodec(rule, attr.length),
        };
  return { kind: 'move', route, inner };
}

/** For `count(a)`, `concat(a, b)` and the like: something at each of the paths that they read. */
function planComputed(expression: Expression, path: TreePath, site: Site): Plan {
  const counts = expression.kind === 'call' && expression.name === 'count';
  const codec: Codec = {
    ...AS_IT_IS,
    type: typeOf(expression) === 'number' ? 'Decimal' : 'String',
  };
  const members = operandsOf(expression).map((operand): Plan => {
    const route = routeOf({ ...path, expression: operand }, site, false);
    if (route === undefined) return planComputed(operand, path, site);
    return counts
      ? { kind: 'repeat', route, uniqBy: undefined, item: NOTHING }
      : leaf(route, codec, { ...site, member: true });
  });
  return counts ? (members[0] ?? NOTHING) : { kind: 'list', members };
}

function leaf(route: Route, codec: Codec, { names, member }: Site): LeafPlan {
  const own = member ? route.hops.at(-1)?.name : undefined;
  const [name = '', owner = ''] = [
    ...(own === undefined || own === '*' ? [] : [own]),
    ...names.toReversed(),
  ];
  return {
    kind: 'leaf',
    route,
    codec,
    field: names.join('.'),
    name,
    owner,
    required: false,
    firstMatch: false,
  };
}

/** A path's route, anchored as the tree language anchors it. */
function routeOf(path: TreePath, site: Site, standIn: boolean): Route | undefined {
  const { planner, names, top } = site;
  const given =
    standIn && !site.member ? planner.standIn(names.join('.'), path.link !== undefined) : undefined;
  const route = planner.route(given ?? path.expression);
  const link = path.link && routeOf(path.link, site, false);
  if (route === undefined || (path.link !== undefined && link === undefined)) return undefined;
  const [first, ...rest] = route.hops;
  const anyDepth = first !== undefined && top && !route.absolute;
  return { ...route, link, hops: anyDepth ? [{ ...first, deep: true }, ...rest] : route.hops };
}
