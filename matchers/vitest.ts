import { expect } from 'vitest';
import type { ReadMessageOptions } from '../src/entity/message/from-xml.ts';
import type { Entity } from '../src/entity/model.ts';
import type { StreamOptions } from '../src/extraction/options.ts';
import type { Schema } from '../src/extraction/schema.ts';
import type { LimitOptions } from '../src/spec/limits.ts';
import type { LoadOptions } from '../src/spec/spec-reader.ts';
import type { XmlInput } from '../src/xml/read-xml.ts';
import { toEqualXml } from './to-equal-xml.ts';
import { toExtractTo } from './to-extract-to.ts';
import { type HaveXPathOptions, toHaveXPath } from './to-have-xpath.ts';
import { toMatchEntity } from './to-match-entity.ts';
import { toMatchXsd } from './to-match-xsd.ts';
import type { XPathExpectation } from './xml/expected-value.ts';

// As an asymmetric matcher, each stands in for a value of any type. `expect` extends both of
// Vitest's interfaces, so the two must agree, or its types fail without `skipLibCheck`.
// biome-ignore lint/suspicious/noExplicitAny: Vitest's own asymmetric matchers give `any` too.
type Result = any;

/** The matchers that importing `specimen-kit/vitest` adds to `expect`. */
export interface SpecimenMatchers {
  /** The value, JSON or XML text, bytes or DOM breaks no rule of the entity. */
  toMatchEntity(entity: Entity<unknown>, options?: ReadMessageOptions): Result;
  /** The schema extracts this from the document. */
  toExtractTo(schema: Schema, expected: unknown, options?: StreamOptions): Result;
  /** The document is valid by an XSD, given as text, a path or a file URL. */
  toMatchXsd(xsd: string | URL, options?: LimitOptions): Result;
  /** The document says the same, whatever its prefixes, attribute order, CDATA and indentation. */
  toEqualXml(xml: XmlInput, options?: LoadOptions): Result;
  /** The path finds something in the document, and that has the value if one is given. */
  toHaveXPath(path: string, value?: XPathExpectation, options?: HaveXPathOptions): Result;
}

declare module 'vitest' {
  // Without type parameters, whose number differs between Vitest 4 and 5.
  interface Matchers extends SpecimenMatchers {}
  interface AsymmetricMatchersContaining extends SpecimenMatchers {}
}

expect.extend({ toMatchEntity, toExtractTo, toMatchXsd, toEqualXml, toHaveXPath });
