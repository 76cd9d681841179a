import type { Entity, EntityValue, Field } from '../entity/model.ts';
import type { Schema } from '../extraction/schema.ts';
import type { Place } from '../spec/errors.ts';
import type { Limits } from '../spec/limits.ts';

/** The type of each stage's values, by its name: `{ 'service.request': Order }`. */
export type StageTypes = Record<string, EntityValue>;

/** The type of one stage's values. */
export type StageValue<Types, Name> = Name extends keyof Types ? Types[Name] : EntityValue;

/** A relay without its types. */
export interface Endpoints {
  readonly service: Endpoint;
  /** In the order in which the service calls them. */
  readonly upstreams: readonly Endpoint[];
}

/** A service and the upstreams that it calls. */
export interface Relay<Types = StageTypes> extends Endpoints {
  /** The entity of a stage, such as `fulfilment.request`. Throws `SpecError` if it has none. */
  entity<Name extends (keyof Types & string) | (string & {})>(
    stage: Name,
  ): Entity<StageValue<Types, Name>>;
}

/** One operation at one URL. */
export interface Endpoint {
  /** `service`, or the name of an upstream. */
  readonly name: string;
  /** Path parameters are written `:name`. */
  readonly url: string;
  /** In capitals. */
  readonly method: string;
  /** The status of a good answer. */
  readonly status: number;
  /** The SOAP action. */
  readonly action: string | undefined;
  /** Absent where there is no body. */
  readonly request: Stage | undefined;
  readonly response: Stage | undefined;
  /** @internal */
  readonly limits: Limits;
  /** @internal */
  readonly place: Place;
}

/** What a body is written in. */
export type StageFormat = 'xml' | 'json' | 'csv';

/** A version of SOAP. */
export type Envelope = 'soap11' | 'soap12';

/** The body of a request or a response. It has an entity or an extraction schema. */
export type Stage = EntityStage | SchemaStage;

/** A stage that an entity describes. */
export interface EntityStage extends StageBase {
  readonly entity: Entity;
  readonly schema?: undefined;
  readonly format: 'xml' | 'json';
}

/** A stage that an extraction schema describes. It carries no fields. */
export interface SchemaStage extends StageBase {
  readonly entity?: undefined;
  readonly schema: Schema;
  readonly format: 'xml' | 'csv';
  /** @internal What made-up documents need and the schema does not say. */
  readonly document: {
    readonly root: string | undefined;
    readonly namespaces: Readonly<Record<string, string>> | undefined;
  };
}

interface StageBase {
  /** Such as `fulfilment.request`. */
  readonly name: string;
  readonly envelope: Envelope | undefined;
  readonly allowUnknown: boolean;
  /** @internal The fields that need not keep their value here. */
  readonly changes: readonly FieldPath[];
  /** @internal How it takes values from each earlier stage, by that stage's name. */
  readonly sources: ReadonlyMap<string, readonly Anchor[]>;
  /** @internal */
  readonly limits: Limits;
  /** @internal */
  readonly place: Place;
}

/** The fields that lead from the root of a message to a value. Empty for the root. */
export type FieldPath = readonly Field[];

/** Where one and the same record stands in an earlier stage and in a later one. */
export interface Anchor {
  readonly from: FieldPath;
  readonly to: FieldPath;
}

/** The service, then its upstreams. */
export function endpointsOf({ service, upstreams }: Endpoints): readonly Endpoint[] {
  return [service, ...upstreams];
}

/** Every stage, in the order in which a request passes them. */
export function stagesOf({ service, upstreams }: Endpoints): readonly Stage[] {
  const middle = upstreams.flatMap(({ request, response }) => [request, response]);
  return [service.request, ...middle, service.response].filter((stage) => stage !== undefined);
}
