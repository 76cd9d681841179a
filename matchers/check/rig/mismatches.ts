import { parameterText } from '../../../generators/handlers/forwarding.ts';
import { formatPath } from '../../../src/entity/violation.ts';
import { differences } from '../../../src/relay/carrying/differences.ts';
import { projections } from '../../../src/relay/carrying/project.ts';
import type { Params } from '../../../src/relay/url-template.ts';
import { getOwn } from '../../../src/text/own-key.ts';
import type { Sending } from './exchange.ts';

/** A carried value that the service did not pass on as it got it. */
export interface Mismatch {
  readonly path: string;
  readonly from: string;
  readonly expected: unknown;
  readonly received: unknown;
}

/** Where a sending departs from what came before. `given` are the service's own path parameters. */
export function mismatchesOf(sending: Sending, given: Params): Mismatch[] {
  const { endpoint, side, message, params, history } = sending;
  const stage = endpoint[side];
  const inBody =
    stage?.entity === undefined
      ? []
      : differences(
          stage.entity,
          message.value,
          projections(stage, history, side === 'response' ? params : {}),
        );
  return [
    ...(side === 'request' ? parameterMismatches(sending, given) : []),
    ...inBody.map(({ steps, ...rest }) => ({ ...rest, path: formatPath(steps) })),
  ];
}

/** A path parameter is carried from an outermost field of its name, in this message or one before. */
function parameterMismatches(
  { endpoint, message, params, history }: Sending,
  given: Params,
): Mismatch[] {
  const records = [
    { from: 'the URL', value: given },
    ...history.map(({ stage, value }) => ({ from: stage.name, value })),
    { from: `${endpoint.name}.request`, value: message.value },
  ];
  return Object.keys(params).flatMap((name) => {
    const received = getOwn(params, name);
    const sources = records.flatMap(({ from, value }) => {
      const expected = parameterText(value, name);
      return expected === undefined ? [] : { path: `:${name}`, from, expected, received };
    });
    return sources.some(({ expected }) => expected === received) ? [] : sources.slice(-1);
  });
}
