import { loadEntities, parseEntities } from 'specimen-kit';

const folder = new URL('../../examples/purchase-order/entities', import.meta.url);
export const order = loadEntities(folder).get('Purchase Order', 'received');

/** An entity `Thing` with some fields. More entities and the catalog's options may follow. */
export const thing = (Fields, ...more) =>
  parseEntities({ Thing: { Fields } }, ...more).get('Thing');

export const regex = (source) => `Must match regex "${source}"`;
