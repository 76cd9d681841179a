// Judges that share no code with `validate` and `fromXml`. Each gives the errors it finds: none
// for a valid message. What they cannot see is listed in docs/generators.md: above all, Ajv does
// not count decimal places, and libxml2 does not mind numbers that a double cannot hold.
import { Ajv2020 } from 'ajv/dist/2020.js';
import { XmlDocument, XmlLibError, XsdValidator } from 'libxml2-wasm';
import { toJsonSchema } from '../../generators/schemas/json-schema/to-json-schema.ts';
import { toXsd } from '../../generators/schemas/xsd/to-xsd.ts';

const quietly = { onWarning() {} };

/** libxml2 on the entity's XSD: `xsdJudge(entity)(xml)` is a list of errors. */
export function xsdJudge(entity) {
  const schema = XmlDocument.fromString(toXsd(entity, quietly));
  // The validator points into the schema's document, so the judge holds on to both.
  const held = { schema, validator: XsdValidator.fromDoc(schema) };
  return (xml: string | Uint8Array): string[] => {
    let document: XmlDocument | undefined;
    try {
      document = XmlDocument.fromBuffer(Buffer.from(xml));
      held.validator.validate(document);
      return [];
    } catch (error) {
      if (error instanceof XmlLibError) return [error.message];
      throw error;
    } finally {
      document?.dispose();
    }
  };
}

// Shared, since each instance first compiles the meta-schema.
const ajv = new Ajv2020({ strict: true, allErrors: true });

/** Strict Ajv on the JSON Schema of a spec: `jsonSchemaJudge(entity)(value)` is a list of errors. */
export function jsonSchemaJudge(spec) {
  const schema = JSON.parse(JSON.stringify(toJsonSchema(spec, quietly)));
  const accepts = ajv.compile(schema);
  ajv.removeSchema(schema);
  return (value: unknown): string[] =>
    accepts(value) ? [] : accepts.errors.map((error) => `${error.instancePath} ${error.message}`);
}
