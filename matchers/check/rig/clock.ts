import { setTimeout as sleep } from 'node:timers/promises';

const TICK = 50;

/**
 * Resolves once so many milliseconds have passed, or the signal aborts. Time is counted in ticks of
 * a timer, so a stall of this process or machine counts as one tick, and not against the service.
 */
export async function patiently(milliseconds: number, signal: AbortSignal): Promise<void> {
  for (let left = milliseconds; left > 0 && !signal.aborted; left -= TICK) {
    await sleep(Math.min(left, TICK), undefined, { signal }).catch(() => {});
  }
}
