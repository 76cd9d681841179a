import type { EntityValue } from '../../src/entity/model.ts';
import { carriedValues, layOver } from '../../src/relay/carrying/merge.ts';
import { type Passage, projections } from '../../src/relay/carrying/project.ts';
import { contentTypeOf } from '../../src/relay/headers.ts';
import { toBody, writeDocument } from '../../src/relay/message.ts';
import type { Endpoint, Stage } from '../../src/relay/model.ts';
import type { Params } from '../../src/relay/url-template.ts';
import { isRecord } from '../../src/text/own-key.ts';
import { sampleDocument } from '../documents/sample-document.ts';
import { fixture } from '../fixtures/fixture.ts';
import { keyOfName, subkey } from '../random/key.ts';
import type { Reply } from './wire.ts';

/** What a made-up message depends on. */
export interface Occasion {
  readonly seed: number;
  readonly history: readonly Passage[];
  readonly params: Params;
}

/** A message and its text, without an envelope. */
export interface Draft {
  readonly value: unknown;
  readonly document: string;
}

/** A believable message that holds the carried values, with `overrides` over them. */
export function makeUp(
  stage: Stage,
  { seed, history, params }: Occasion,
  overrides?: unknown,
): Draft {
  if (stage.entity === undefined) {
    const options = { ...stage.document, seed, values: overrides as object | undefined };
    const { document, expected } = sampleDocument(stage.schema, options);
    return { value: expected, document };
  }
  const carried = carriedValues(projections(stage, history, params));
  const value = fixture(stage.entity, {
    seed,
    overrides: layOver(carried, overrides ?? {}) as EntityValue,
  });
  return { value, document: writeDocument(stage, value) };
}

/** A seed that depends on what a request says, and not on how it is spelt or when it comes. */
export function seedFor(seed: number, ...parts: readonly unknown[]): number {
  const canonical = (_: string, part: unknown): unknown => {
    if (typeof part === 'bigint') return `${part}`;
    return isRecord(part) ? Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)) : part;
  };
  return subkey(seed, keyOfName(JSON.stringify(parts, canonical)));
}

/** The endpoint's good answer, with the document of its response if it has one. */
export function goodReply({ status, response }: Endpoint, write: (stage: Stage) => string): Reply {
  if (response === undefined) return { status, headers: {}, body: '' };
  return {
    status,
    headers: { 'content-type': contentTypeOf(response) },
    body: toBody(response, write(response)),
  };
}
