import { fixture } from '../../../generators/fixtures/fixture.ts';
import type { Entity, EntityValue } from '../../../src/entity/model.ts';
import { endpointsOf } from '../../../src/relay/model.ts';
import { fitsInPath, parameterNames } from '../../../src/relay/url-template.ts';
import { getOwn } from '../../../src/text/own-key.ts';
import type { Settings } from '../options.ts';
import { overlay } from './overlay.ts';

/** A value whose path parameters can all be sent: no service could pass "" or ".." on in a URL. */
export function fitForPaths(
  entity: Entity,
  value: EntityValue,
  { relay, seed }: Settings,
): EntityValue {
  const unfit = endpointsOf(relay)
    .flatMap(({ url }) => parameterNames(url))
    .filter((name) => !fitsInPath(String(getOwn(value, name))));
  if (unfit.length === 0) return value;
  const spare = fixture(entity, { seed, onWarning: () => {} });
  return overlay(entity, value, Object.fromEntries(unfit.map((key) => [key, getOwn(spare, key)])));
}
