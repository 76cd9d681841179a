import type { Endpoint } from '../../src/relay/model.ts';
import { invalidOption, unknownName } from '../../src/spec/options.ts';
import { emitWarning, type WarningOptions } from '../../src/spec/warnings.ts';
import { quote } from '../../src/text/quote.ts';
import type { Call, Override } from './call.ts';
import { assertFault, type Fault, obstacleTo } from './faults.ts';
import { forwarding } from './forwarding.ts';
import { makeUp } from './make-up.ts';
import { type Company, Player } from './player.ts';
import { type Miss, route } from './routing.ts';
import type { Times } from './script.ts';
import type { Incoming, Reply } from './wire.ts';

/** The options of every mock. */
export interface MockOptions extends WarningOptions {
  /** The same seed and request give the same answer. The default is 0. */
  readonly seed?: number | undefined;
}

interface CastOptions extends MockOptions, Pick<Company, 'onCall'> {
  readonly timeout?: number | undefined;
}

const DEFAULT_TIMEOUT = 2000;

/** The players of some endpoints. It knows nothing of MSW or of ports. */
export class Cast {
  readonly calls: Call[] = [];
  readonly #players: ReadonlyMap<string, Player>;

  constructor(endpoints: readonly Endpoint[], options: CastOptions) {
    const { seed = 0, timeout = DEFAULT_TIMEOUT, onWarning = emitWarning, onCall } = options;
    const company = { seed, calls: this.calls, onWarning, onCall };
    const isService = ({ name }: Endpoint): boolean => name === 'service';
    const upstreams = endpoints
      .filter((one) => !isService(one))
      .map((one) => new Player(one, company));
    const service = endpoints
      .filter(isService)
      .map((one) => new Player(one, company, forwarding(one, upstreams, timeout)));
    this.#players = new Map(
      [...service, ...upstreams].map((player) => [player.endpoint.name, player]),
    );
  }

  /** Answers a request that is for one of these endpoints, which are those of its host. */
  async answer(
    endpoints: readonly Endpoint[],
    incoming: Incoming,
  ): Promise<Reply | Miss | undefined> {
    const found = route(endpoints, incoming);
    return 'status' in found
      ? found
      : this.#player(found.endpoint.name).answer(incoming, found.params);
  }

  callsTo(name: string): Call[] {
    const { endpoint } = this.#player(name);
    return this.calls.filter((call) => call.endpoint === endpoint.name);
  }

  override(name: string, override: Override, times?: Times): void {
    const choices = [...this.#players.values()].flatMap(({ endpoint, overrides }) =>
      (['request', 'response'] as const).flatMap((side) => {
        const stage = endpoint[side];
        return stage === undefined ? [] : { side, stage, script: overrides[side] };
      }),
    );
    const chosen = choices.find(({ stage }) => stage.name === name);
    if (chosen === undefined)
      throw unknownName(
        'mocked stage',
        name,
        choices.map(({ stage }) => stage.name),
      );
    if (
      chosen.side === 'request' &&
      (name === 'service.request' || !this.#players.has('service'))
    ) {
      throw invalidOption(
        `${quote(name)} is sent by your code, not by a mock, so it cannot be overridden.`,
      );
    }
    if (typeof override !== 'function' && (typeof override !== 'object' || override === null)) {
      throw invalidOption(
        `An override is an object of values or a function, not ${quote(override)}.`,
      );
    }
    // Wrong values fail here, in the test that gave them, rather than in a later answer.
    if (typeof override !== 'function' && !(override instanceof Response)) {
      makeUp(chosen.stage, { seed: 0, history: [], params: {} }, override);
    }
    chosen.script.add(override, times);
  }

  fail(name: string, fault: Fault, times?: Times): void {
    const player = this.#player(name);
    assertFault(fault);
    const obstacle = obstacleTo(fault, player.endpoint);
    if (obstacle !== undefined) throw invalidOption(obstacle);
    player.faults.add(fault, times);
  }

  reset(): void {
    this.calls.length = 0;
    for (const player of this.#players.values()) player.reset();
  }

  #player(name: string): Player {
    const player = this.#players.get(name);
    if (player === undefined) throw unknownName('mocked endpoint', name, this.#players.keys());
    return player;
  }
}

/** The endpoints that `only` names, or all of them. */
export function chooseEndpoints(
  all: readonly Endpoint[],
  only: string | readonly string[] | undefined,
): readonly Endpoint[] {
  if (only === undefined) return all;
  const [wanted, known] = [[only].flat(), all.map(({ name }) => name)];
  for (const name of wanted) if (!known.includes(name)) throw unknownName('endpoint', name, known);
  return all.filter(({ name }) => wanted.includes(name));
}
