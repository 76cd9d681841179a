import { parseEntities } from 'specimen-kit';

/** An entity named Thing with these fields, written as the inside of a YAML flow map. */
export const thing = (fields: string, ...others) =>
  parseEntities(`Thing: { Fields: { ${fields} } }`, ...others).get('Thing');

/** The path and the rule of each violation. */
export const broken = ({ violations }) => violations.map(({ path, rule }) => `${path} ${rule}`);
