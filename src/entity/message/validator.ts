import {
  _,
  Ajv,
  type Code,
  type CodeKeywordDefinition,
  Name,
  type SchemaObject,
  type ValidateFunction,
} from 'ajv';
import { getOwn, isRecord } from '../../text/own-key.ts';
import { type Check, listChecks, valueChecks } from '../checks.ts';
import type { EmbeddedField, Entity, Field } from '../model.ts';
import { MAX_VIOLATIONS } from '../violation.ts';

/** How one object of an entity is checked. The objects that it embeds have their own validators. */
export interface Validator {
  /** Reports all errors, but passes over unknown keys and the inside of embedded objects. */
  readonly accepts: ValidateFunction;
  readonly fields: ReadonlyMap<string, Field>;
  /** The fields to go on with, and the user's validations of each. */
  readonly embedded: readonly { field: EmbeddedField; checks: readonly Check<object>[] }[];
}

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

// The variable in which Ajv's code collects its errors.
const ERRORS = new Name('vErrors');

/** The keyword that runs the kit's own checks. Its errors have the failed one as `params.check`. */
const CHECKS: CodeKeywordDefinition = {
  keyword: 'checks',
  error: { message: 'fails a check', params: ({ params }) => _`{check: ${params.check}}` },
  code(context): void {
    const { gen, data, schema, schemaValue, it } = context;
    const { type, checks } = schema as { type: JsonType; checks: readonly Check[] };
    // A value of another type has its own error, and the checks are not written for it.
    gen.if(HAS_TYPE[type](data), () => {
      for (const [index, check] of checks.entries()) {
        const holds = gen.scopeValue('keyword', { ref: check.holds });
        context.setParams({ check: _`${schemaValue}.checks[${index}]` });
        gen.if(_`!${holds}(${data})`, () => context.error());
      }
    });
    // Ajv has no limit of its own, and a list may have a million wrong items.
    if (it.dataLevel > 1) {
      gen.if(_`${ERRORS}?.length > ${MAX_VIOLATIONS}`, () =>
        gen.assign(_`${it.validateName}.errors`, ERRORS).return(false),
      );
    }
  },
};

/** To Ajv a Date, a Map or a promise is an object, and one without keys at that. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return value?.constructor === Object || isRecord(value);
}

/** The value of a key as Ajv reads it: that of a getter too, but not what every object inherits. */
export function memberOf(value: Readonly<Record<string, unknown>>, key: string): unknown {
  return key in Object.prototype ? getOwn(value, key) : value[key];
}

const IS_OBJECT: Check = { rule: 'type', expected: 'an object', holds: isObject };

const compiled = new WeakMap<Entity, Validator>();

/** The validator of an entity, compiled on first use. */
export function validatorOf(entity: Entity): Validator {
  let validator = compiled.get(entity);
  if (validator === undefined) {
    validator = compile(entity.fields);
    compiled.set(entity, validator);
  }
  return validator;
}

const verdicts = new WeakMap<Entity, ValidateFunction>();

/**
 * Whether a value breaks no rule at any depth, and has no unknown key. It stops at the first fault
 * and keeps no path, so a valid value, which is the usual one, costs no more than Ajv itself.
 */
export function verdictOf(entity: Entity): ValidateFunction {
  let verdict = verdicts.get(entity);
  if (verdict === undefined) {
    const schema = { ...objectSchema(entity.fields, insideChecks), additionalProperties: false };
    verdict = ajvFor(entity.fields, false).compile(schema);
    verdicts.set(entity, verdict);
  }
  return verdict;
}

function insideChecks(field: EmbeddedField): readonly Check[] {
  let verdict: ValidateFunction | undefined;
  const holds = (value: object): boolean => {
    verdict ??= verdictOf(field.entity);
    return verdict(value);
  };
  return [{ ...IS_OBJECT, holds }, ...valueChecks(field)];
}

// Not one schema with references: Ajv would recurse once for each entity of a chain, and copy all
// errors so far for each wrong item of a list.
function compile(fields: readonly Field[]): Validator {
  return {
    accepts: ajvFor(fields, true).compile(objectSchema(fields, () => [])),
    fields: new Map(fields.map((field) => [field.key, field])),
    embedded: fields.flatMap((field) =>
      field.kind === 'embedded' ? { field, checks: valueChecks(field) as Check<object>[] } : [],
    ),
  };
}

function ajvFor(fields: readonly Field[], allErrors: boolean): Ajv {
  return new Ajv({
    allErrors,
    messages: false,
    meta: false,
    validateSchema: false,
    strictTypes: false,
    code: { optimize: false },
    keywords: [CHECKS],
    // Slower, so only where a key such as `constructor` would be found on every object.
    ownProperties: fields.some(({ key }) => key in {}),
  });
}

/** The checks on an embedded object, beyond its being one. */
type Inside = (field: EmbeddedField) => readonly Check[];

function objectSchema(fields: readonly Field[], inside: Inside): SchemaObject {
  const schemas = new Map(fields.map((field) => [field.key, fieldSchema(field, inside)]));
  // Ajv passes over a property of this name, but not over a pattern for it.
  const proto = schemas.get('__proto__');
  schemas.delete('__proto__');
  return {
    type: 'object',
    properties: Object.fromEntries(schemas),
    ...(proto && { patternProperties: { '^__proto__$': proto } }),
    required: fields.filter(({ required }) => required).map(({ key }) => key),
  };
}

function fieldSchema(field: Field, inside: Inside): SchemaObject {
  const one =
    field.kind === 'scalar'
      ? checked(field.type.json, valueChecks(field))
      : checked('object', [
          IS_OBJECT,
          ...(field.kind === 'opaque' ? valueChecks(field) : inside(field)),
        ]);
  if (field.list === undefined) return one;
  return { ...checked('array', listChecks(field.list, field.required)), items: one };
}

function checked(type: JsonType, checks: readonly Check[]): SchemaObject {
  return { type, checks: { type, checks } };
}
