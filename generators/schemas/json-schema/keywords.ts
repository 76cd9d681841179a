/** A JSON Schema, as plain data. */
export interface JsonSchema {
  [keyword: string]: unknown;
}

/** One key of an object. */
export interface Property {
  readonly key: string;
  readonly required: boolean;
  readonly schema: JsonSchema;
}

/** The keywords that have a value, so that the object equals its own JSON. */
export function keywords(schema: JsonSchema): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined));
}

/** An object with these keys and no others. */
export function closedObject(properties: readonly Property[]): JsonSchema {
  // By default Ajv finds `constructor` on every object, and passes over `__proto__`.
  // Under `patternProperties` it gets both right.
  const isAwkward = ({ key, required }: Property): boolean =>
    key === '__proto__' || (key in {} && !required);
  const plain = properties.filter((property) => !isAwkward(property));
  const awkward = properties.filter(isAwkward);
  const required = plain.filter(({ required }) => required).map(({ key }) => key);
  const hidden = awkward.find(({ required }) => required);
  return keywords({
    type: 'object',
    properties: Object.fromEntries(plain.map(({ key, schema }) => [key, schema])),
    patternProperties:
      awkward.length === 0
        ? undefined
        : Object.fromEntries(awkward.map(({ key, schema }) => [`^${key}$`, schema])),
    required: required.length === 0 ? undefined : required,
    not: hidden && { propertyNames: { not: { const: hidden.key } } },
    additionalProperties: false,
  });
}
