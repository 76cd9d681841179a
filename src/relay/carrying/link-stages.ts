import type { Entity } from '../../entity/model.ts';
import type { SpecReader } from '../../spec/spec-reader.ts';
import { quote } from '../../text/quote.ts';
import {
  type Endpoint,
  type Endpoints,
  type EntityStage,
  type FieldPath,
  type Stage,
  stagesOf,
} from '../model.ts';
import { align, counterpart, type Doubt, entityAt, startsWith } from './anchors.ts';
import { isCarriable, stricterSetting } from './compatibility.ts';

/** Tells each stage which earlier ones it takes values from, and warns where that is in doubt. */
export function linkStages(
  service: Endpoint,
  upstreams: readonly Endpoint[],
  reader: SpecReader,
): Endpoints {
  const stages = stagesOf({ service, upstreams }).filter((stage) => stage.entity !== undefined);
  const link = (stage: Stage | undefined): Stage | undefined =>
    stage?.entity === undefined
      ? stage
      : linkStage(stage, stages.slice(0, stages.indexOf(stage)), reader);
  const relink = (endpoint: Endpoint): Endpoint =>
    Object.freeze({
      ...endpoint,
      request: link(endpoint.request),
      response: link(endpoint.response),
    });
  return { service: relink(service), upstreams: upstreams.map(relink) };
}

function linkStage(stage: EntityStage, earlier: readonly EntityStage[], reader: SpecReader): Stage {
  const aligned = earlier.map((source) => ({ source, ...align(source.entity, stage.entity) }));
  const settled = [
    ...stage.changes,
    ...aligned.flatMap(({ anchors }) => anchors.map(({ to }) => to)),
  ];
  const seen = new Set<string>();
  const warn = (path: FieldPath, problem: string | undefined): void => {
    const name = spell(path);
    if (problem !== undefined && !seen.has(name)) {
      reader.warn(stage, 'ambiguous-value', `${name} of ${stage.name} ${problem}`);
    }
    seen.add(name);
  };
  // The nearest stage that has a field decides what can arrive.
  for (const { source, anchors, doubts } of aligned.toReversed()) {
    for (const { from, to } of anchors) {
      const pair = [entityAt(source.entity, from), entityAt(stage.entity, to)] as const;
      for (const [path, problem] of mismatches(...pair, to, source.name, new Set())) {
        if (!stage.changes.some((changed) => startsWith(path, changed))) warn(path, problem);
      }
    }
    for (const doubt of doubts) {
      const open = !settled.some(
        (path) => startsWith(doubt.to, path) || startsWith(path, doubt.to),
      );
      if (open) warn(doubt.to, describeDoubt(doubt, source.name));
    }
  }
  const sources = new Map(aligned.map(({ source, anchors }) => [source.name, anchors]));
  return Object.freeze({ ...stage, sources });
}

const spell = (path: FieldPath): string =>
  path.length === 0 ? 'The message' : quote(path.map(({ name }) => name).join(' > '));

function describeDoubt({ candidates }: Doubt, source: string): string {
  const names = candidates.map((path) => (path.length === 0 ? 'the message' : spell(path)));
  return (
    `may hold ${names.join(' or ')} of ${source}, but the specs do not settle that, so nothing is carried. ` +
    'To carry it, use a presenter with "Inherits From", or the same field name in both. Else list it, or a field of it, under "changes".'
  );
}

/** Each pair of fields below two views of an entity, with what keeps a value from passing. */
function* mismatches(
  earlier: Entity,
  later: Entity,
  above: FieldPath,
  source: string,
  visited: Set<Entity>,
): Generator<readonly [FieldPath, string | undefined]> {
  if (earlier === later || visited.has(later)) return;
  visited.add(later);
  for (const to of later.fields) {
    const from = counterpart(earlier, to);
    if (from === undefined) continue;
    const path = [...above, to];
    if (!isCarriable(from, to)) {
      yield [
        path,
        `has another type than in ${source}, so it is not carried. List it under "changes".`,
      ];
      continue;
    }
    const setting = stricterSetting(from, to);
    yield [
      path,
      setting &&
        `has a stricter ${setting} than in ${source}, so a carried value may not be valid. Give both the same rule, or list it under "changes".`,
    ];
    if (from.kind === 'embedded' && to.kind === 'embedded') {
      yield* mismatches(from.entity, to.entity, path, source, visited);
    }
  }
}
