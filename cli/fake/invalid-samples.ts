import { breakerOf } from '../../generators/arbitraries/cases/breaker.ts';
import { subkey } from '../../generators/random/key.ts';
import { seededChoices } from '../../generators/values/choices.ts';
import type { MessageFormat } from '../../src/entity/message/read-message.ts';
import type { Entity, EntityValue } from '../../src/entity/model.ts';
import { printWarning, tell } from '../terminal.ts';
import { chooseFormat, type FakeFlags, type Samples } from './samples.ts';

interface Format {
  readonly written: MessageFormat;
  readonly all: (payloads: Iterable<string>) => Iterable<string>;
}

// Payloads stay text throughout: read as JSON, a number with too many digits would become valid.
const FORMATS: Readonly<Record<string, Format>> = {
  json: { written: 'json', all: asArray },
  ndjson: { written: 'json', all: (payloads) => asLines(payloads, /\s*\n\s*/g) },
  xml: { written: 'xml', all: (payloads) => asLines(payloads, /\n$/) },
};

/** Records with one rule broken in each. Standard error says which. */
export function invalidSamples(
  entity: Entity,
  records: Iterable<EntityValue>,
  flags: FakeFlags,
): Samples {
  const { written, all } = chooseFormat(FORMATS, flags.format, 'Invalid messages');
  const pickBreach = breakerOf(entity, written, printWarning);
  function* payloads(): Generator<string> {
    let number = flags.offset;
    for (const record of records) {
      const breach = pickBreach(seededChoices(subkey(subkey(0, flags.seed ?? 0), ++number)));
      const { payload, path, rule } = breach(record);
      tell(`${number}: ${path === '' ? 'the message' : path} breaks "${rule}"`);
      yield String(payload);
    }
  }
  return {
    printed: () => all(payloads()),
    *files(): ReturnType<Samples['files']> {
      for (const payload of payloads()) yield { [written]: [`${payload.trimEnd()}\n`] };
    },
  };
}

function* asLines(payloads: Iterable<string>, breaks: RegExp): Generator<string> {
  for (const payload of payloads) yield `${payload.replace(breaks, '')}\n`;
}

function* asArray(payloads: Iterable<string>): Generator<string> {
  let before = '[';
  for (const payload of payloads) {
    yield before + `\n${payload.trimEnd()}`.replaceAll('\n', '\n  ');
    before = ',';
  }
  yield before === '[' ? '[]\n' : '\n]\n';
}
