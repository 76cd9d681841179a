import { spellXml } from '../../../generators/arbitraries/spell-xml.ts';
import { fixture } from '../../../generators/fixtures/fixture.ts';
import { addressOf } from '../../../generators/handlers/forwarding.ts';
import { draftMessage } from '../../../src/entity/message/to-xml.ts';
import type { Entity, EntityValue } from '../../../src/entity/model.ts';
import { requestHeaders } from '../../../src/relay/headers.ts';
import { toBody, writeDocument } from '../../../src/relay/message.ts';
import type { Stage } from '../../../src/relay/model.ts';
import { SpecError } from '../../../src/spec/errors.ts';
import { getOwn } from '../../../src/text/own-key.ts';
import type { Settings } from '../options.ts';
import type { Outgoing, Trial } from './exchange.ts';
import { overlay, overridden } from './overlay.ts';
import { fitForPaths } from './path-values.ts';

/** On one line, a message is short enough to show and to paste. */
export const COMPACT = { indent: 0 } as const;

/** Turns trials into requests. No two share the value of a unique field, which a service may refuse. */
export class RequestWriter {
  readonly #settings: Settings;
  readonly #sent = new Set<string>();
  #spares = 0;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  write(trial: Trial): Outgoing {
    const { service } = this.#settings.relay;
    const stage = service.request;
    const value = this.#valueOf(stage, trial);
    const broken = trial.breach?.(value ?? {});
    const document =
      stage && (broken === undefined ? documentOf(stage, trial, value) : String(broken.payload));
    const { spelling } = trial;
    const style = spelling && { ...spelling, lineEnd: spelling.layout.lineEnd };
    return {
      method: service.method,
      ...addressOf(service, [value], trial.seed),
      headers: requestHeaders(service),
      body: stage && toBody(stage, document ?? '', style),
      value,
      broken,
    };
  }

  #valueOf(stage: Stage | undefined, { values }: Trial): EntityValue | undefined {
    if (stage?.entity === undefined) return undefined;
    const value = fitForPaths(stage.entity, values.get(stage.name) ?? {}, this.#settings);
    return overridden(stage, this.#fresh(stage.entity, value), this.#settings);
  }

  #fresh(entity: Entity, value: EntityValue): EntityValue {
    const renewed = entity.fields
      .filter(({ key, unique }) => unique && getOwn(value, key) !== undefined)
      .map(({ key }) => [key, this.#unused(entity, key, getOwn(value, key))]);
    return overlay(entity, value, Object.fromEntries(renewed));
  }

  /** The value of a unique field if it has not been sent yet, and else another. */
  #unused(entity: Entity, key: string, wanted: unknown): unknown {
    const markOf = (member: unknown): string => JSON.stringify([key, member]);
    let member = wanted;
    while (this.#sent.has(markOf(member))) {
      const spare = this.#spare(entity, key);
      if (spare === undefined) break;
      member = spare;
    }
    this.#sent.add(markOf(member));
    return member;
  }

  /** Another value of a field, unless it has run out of them. */
  #spare(entity: Entity, key: string): unknown {
    try {
      const options = {
        seed: this.#settings.seed,
        offset: this.#spares++,
        onWarning: (): void => {},
      };
      return getOwn(fixture(entity, options), key);
    } catch (error) {
      if (error instanceof SpecError && error.code === 'unsatisfiable') return undefined;
      throw error;
    }
  }
}

function documentOf(
  stage: Stage,
  { documents, spelling }: Trial,
  value: unknown,
): string | undefined {
  if (stage.entity === undefined) return documents.get(stage.name)?.text;
  if (spelling === undefined) return writeDocument(stage, value, COMPACT);
  return spellXml(draftMessage(stage.entity, value), spelling);
}
