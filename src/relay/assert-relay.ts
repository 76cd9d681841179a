import { invalidOption } from '../spec/options.ts';
import { isRecord } from '../text/own-key.ts';
import { quote } from '../text/quote.ts';
import type { Relay } from './model.ts';

/** Whether a value came from `loadRelay` or `parseRelay`. */
export function isRelay(value: unknown): value is Relay<unknown> {
  return isRecord(value) && typeof value.entity === 'function' && Array.isArray(value.upstreams);
}

/** Refuses an argument that is no relay: its path, say. */
export function assertRelay(value: unknown): void {
  if (!isRelay(value))
    throw invalidOption(`Expected a relay, as loadRelay(file) gives it, but got ${quote(value)}.`);
}
