// Judges that share no code with `validate` and `fromXml`. Each gives the errors it finds: none
// for a valid message. What they cannot see is listed in docs/generators.md: above all, Ajv does
// not count decimal places, and libxml2 does not mind numbers that a double cannot hold.
import { Ajv2020 } from 'ajv/dist/2020.js';
import {
  XmlBufferInputProvider,
  XmlDocument,
  XmlLibError,
  XsdValidator,
  xmlRegisterInputProvider,
} from 'libxml2-wasm';
import { toJsonSchema } from '../../generators/schemas/json-schema/to-json-schema.ts';
import { toXsd } from '../../generators/schemas/xsd/to-xsd.ts';
import { toXsdFiles } from '../../generators/schemas/xsd/xsd-files.ts';

const quietly = { onWarning() {} };

const imports = new XmlBufferInputProvider({});
xmlRegisterInputProvider(imports);

/** The one file if it reaches every namespace, or else the first of the set: its name and text. */
function fullXsd(entity) {
  const single = toXsd(entity, quietly);
  if (!/<xs:any(Attribute)? namespace=|Not checked here: the content/.test(single))
    return ['single.xsd', single];
  const files = toXsdFiles([entity], quietly);
  for (const [name, text] of files) imports.addBuffer(name, Buffer.from(text));
  return [...files][0];
}

/** libxml2 on the entity's XSD: `xsdJudge(entity)(xml)` is a list of errors. */
export function xsdJudge(entity) {
  const [url, xsd] = fullXsd(entity);
  // With its own name, a file that is imported back is not read twice.
  const schema = XmlDocument.fromString(xsd, { url });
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
