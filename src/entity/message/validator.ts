import {
  _,
  Ajv,
  type Code,
  type CodeKeywordDefinition,
  type Name,
  type SchemaObject,
  type ValidateFunction,
} from 'ajv';
import { isRecord } from '../../text/own-key.ts';
import { type Check, listChecks, valueChecks } from '../checks.ts';
import { embeddedEntities } from '../graph.ts';
import type { Entity, Field } from '../model.ts';

const HAS_TYPE = {
  string: (data: Name): Code => _`typeof ${data} === "string"`,
  boolean: (data: Name): Code => _`typeof ${data} === "boolean"`,
  integer: (data: Name): Code => _`Number.isInteger(${data})`,
  number: (data: Name): Code => _`Number.isFinite(${data})`,
  array: (data: Name): Code => _`Array.isArray(${data})`,
  object: (data: Name): Code =>
    _`${data} && typeof ${data} === "object" && !Array.isArray(${data})`,
};

type JsonType = keyof typeof HAS_TYPE;

/** The keyword that runs the kit's own checks. Its errors have the failed one as `params.check`. */
const CHECKS: CodeKeywordDefinition = {
  keyword: 'checks',
  error: { message: 'fails a check', params: ({ params }) => _`{check: ${params.check}}` },
  code(context): void {
    const { gen, data, schema } = context;
    const { type, checks } = schema as { type: JsonType; checks: readonly Check[] };
    // A value of another type has its own error, and the checks are not written for it.
    gen.if(HAS_TYPE[type](data), () => {
      for (const check of checks) {
        const holds = gen.scopeValue('keyword', { ref: check.holds });
        context.setParams({ check: gen.scopeValue('keyword', { ref: check }) });
        gen.if(_`!${holds}(${data})`, () => context.error());
      }
    });
  },
};

// To Ajv a Date, a Map or a promise is an object, and one without keys at that.
const IS_RECORD: Check<object> = {
  rule: 'type',
  expected: 'an object',
  holds: (value) => value.constructor === Object || isRecord(value),
};

const compiled = {
  closed: new WeakMap<Entity, ValidateFunction>(),
  open: new WeakMap<Entity, ValidateFunction>(),
};

/** Ajv's validator for an entity, compiled on first use. It reports all errors. */
export function validatorOf(entity: Entity, allowUnknown: boolean): ValidateFunction {
  const cache = allowUnknown ? compiled.open : compiled.closed;
  let validator = cache.get(entity);
  if (validator === undefined) {
    validator = compile(entity, allowUnknown);
    cache.set(entity, validator);
  }
  return validator;
}

function compile(root: Entity, allowUnknown: boolean): ValidateFunction {
  const entities = embeddedEntities(root);
  const refer = (entity: Entity): SchemaObject => ({
    $ref: `#/definitions/${entities.indexOf(entity)}`,
  });
  const definitions = entities.map(({ fields }, index) => [
    index,
    objectSchema(fields, refer, allowUnknown),
  ]);
  const ajv = new Ajv({
    allErrors: true,
    messages: false,
    meta: false,
    validateSchema: false,
    strictTypes: false,
    keywords: [CHECKS],
    // Slower, so only where a key such as `constructor` would be found on every object.
    ownProperties: entities.some(({ fields }) => fields.some(({ key }) => key in {})),
  });
  return ajv.compile({ ...refer(root), definitions: Object.fromEntries(definitions) });
}

function objectSchema(
  fields: readonly Field[],
  refer: (entity: Entity) => SchemaObject,
  allowUnknown: boolean,
): SchemaObject {
  const schemas = new Map(fields.map((field) => [field.key, fieldSchema(field, refer)]));
  // Ajv passes over a property of this name, but not over a pattern for it.
  const proto = schemas.get('__proto__');
  schemas.delete('__proto__');
  return {
    ...checked('object', [IS_RECORD]),
    properties: Object.fromEntries(schemas),
    ...(proto && { patternProperties: { '^__proto__$': proto } }),
    required: fields.filter(({ required }) => required).map(({ key }) => key),
    additionalProperties: allowUnknown,
  };
}

function fieldSchema(field: Field, refer: (entity: Entity) => SchemaObject): SchemaObject {
  const type = field.kind === 'scalar' ? field.type.json : 'object';
  const one = {
    ...(field.kind === 'embedded' && refer(field.entity)),
    ...checked(type, valueChecks(field)),
  };
  if (field.list === undefined) return one;
  return { ...checked('array', listChecks(field.list, field.required)), items: one };
}

function checked(type: JsonType, checks: readonly Check[]): SchemaObject {
  return { type, checks: { type, checks } };
}
