import type { Condition } from '../../../src/extraction/tree/keep-if/condition.ts';
import type { Place } from '../../../src/spec/errors.ts';
import type { Codec } from './codec.ts';
import type { Naming, Route } from './route.ts';

/** The shape of the documents of one schema. Both languages, and CSV, come down to this. */
export interface DocumentPlan {
  /** The name of the root element. */
  readonly root: string;
  readonly body: BlockPlan;
  /** Every field that reads the document. */
  readonly sources: readonly Source[];
  /** The fields and nodes whose path the option `paths` can replace. */
  readonly pathOwners: readonly string[];
  readonly naming: Naming;
}

/** A field that reads the document, for saying which stayed empty. */
export interface Source {
  /** The names on the way to it in the result. */
  readonly names: readonly string[];
  readonly place: Place;
  /** What the user can do if it stays empty. */
  readonly remedy: string;
}

export type Plan = LeafPlan | TuplePlan | ListPlan | BlockPlan | RepeatPlan | MovePlan | EscapePlan;

/** The plans that follow a route. */
export type RoutedPlan = LeafPlan | RepeatPlan | MovePlan | EscapePlan;

/** Text at the end of a route. */
export interface LeafPlan {
  readonly kind: 'leaf';
  readonly route: Route;
  readonly codec: Codec;
  /** Its names in the result, with dots between them. */
  readonly field: string;
  /** What a believable value is chosen by. */
  readonly name: string;
  readonly owner: string;
  /** Whether extraction fails without it. */
  readonly required: boolean;
  /** Whether only the first match is read, so that more do no harm. */
  readonly firstMatch: boolean;
}

/** Members by position, whose list goes through `codec`. */
export interface TuplePlan {
  readonly kind: 'tuple';
  readonly members: readonly Plan[];
  readonly codec: Codec;
}

/** Members whose values are flattened into one list. With none, nothing is planted. */
export interface ListPlan {
  readonly kind: 'list';
  readonly members: readonly Plan[];
}

export interface BlockPlan {
  readonly kind: 'block';
  /** In the order of planting: see `goesLast`. */
  readonly fields: readonly FieldPlan[];
  readonly keepIf: Condition | undefined;
}

export interface FieldPlan {
  readonly name: string;
  readonly plan: Plan;
}

/** An item for each match of a route. */
export interface RepeatPlan {
  readonly kind: 'repeat';
  readonly route: Route;
  readonly uniqBy: Route | undefined;
  readonly item: Plan;
}

/** Another plan, at the first match of a route. */
export interface MovePlan {
  readonly kind: 'move';
  readonly route: Route;
  readonly inner: Plan;
}

/** Another plan in the same place, with the content of a route's matches written as text. */
export interface EscapePlan {
  readonly kind: 'escape';
  readonly route: Route;
  readonly inner: Plan;
}

/** The plan of a field that needs nothing from the document, or cannot be planted. */
export const NOTHING: ListPlan = { kind: 'list', members: [] };

/** The plans directly inside a plan. */
export function partsOf(plan: Plan): readonly Plan[] {
  if (plan.kind === 'leaf') return [];
  if (plan.kind === 'block') return plan.fields.map((field) => field.plan);
  if (plan.kind === 'repeat') return [plan.item];
  return 'inner' in plan ? [plan.inner] : plan.members;
}

/** The routes of a plan at any depth. */
export function routesOf(plan: Plan): readonly Route[] {
  return [...('route' in plan ? [plan.route] : []), ...partsOf(plan).flatMap(routesOf)];
}

/** The routes of a plan that start at its own context. */
export function firstRoutesOf(plan: Plan): readonly Route[] {
  const moves = plan.kind === 'repeat' || plan.kind === 'move';
  return [
    ...('route' in plan ? [plan.route] : []),
    ...(moves ? [] : partsOf(plan).flatMap(firstRoutesOf)),
  ];
}
