import { InvalidArgumentError, Option } from 'commander';
import type { Fault } from '../generators/handlers/faults.ts';
import { loadRelay } from '../src/relay/load-relay.ts';
import type { Relay } from '../src/relay/model.ts';
import { type CommonFlags, commonOptions } from './options.ts';
import { loadPlugin } from './plugin.ts';

/** The values of a flag that is given as `NAME=VALUE`, any number of times. */
export type Pairs = readonly (readonly [name: string, value: string])[];

/** A flag that takes `NAME=VALUE`, and may be repeated. */
export function pairsOption(
  flags: string,
  description: string,
  example: string,
  separator = '=',
): Option {
  return new Option(flags, description).argParser((text, earlier: Pairs = []): Pairs => {
    const at = text.indexOf(separator);
    if (at < 1) throw new InvalidArgumentError(`Expected something like ${example}.`);
    return [...earlier, [text.slice(0, at), text.slice(at + 1).trim()]];
  });
}

/** A parser for a flag that takes names, with commas between them or the flag repeated. */
export function names(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim())];
}

/** Loads the RELAY argument. */
export async function openRelay(
  file: string,
  flags: CommonFlags,
  urls: Pairs = [],
): Promise<Relay> {
  const { validations, ...schemas } = await loadPlugin(flags.plugin);
  return loadRelay(file, {
    ...commonOptions(flags),
    validations,
    schemas,
    urls: Object.fromEntries(urls),
  });
}

/** A fault as it is typed: a status, or a name. The library checks it. */
export function toFault(text: string): Fault {
  return /^\d+$/.test(text) ? Number(text) : (text as Fault);
}
