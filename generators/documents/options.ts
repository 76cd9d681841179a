import type { Faker } from '@faker-js/faker';
import { FUNCTION, OBJECT, TEXT } from '../../src/spec/options.ts';
import type { WarningOptions } from '../../src/spec/warnings.ts';

/** What a schema does not say about its documents. Fields are named as `orders.total`. */
export interface DocumentOptions extends WarningOptions {
  /** The root element. By default the one that all paths start at, or else `root`. */
  readonly root?: string | undefined;
  /** URIs by prefix. `''` puts the whole document of a schema that ignores namespaces into one. */
  readonly namespaces?: Readonly<Record<string, string>> | undefined;
  /** By field, a simpler path to build where the schema's own cannot be run backwards. */
  readonly paths?: Readonly<Record<string, string>> | undefined;
  /** By field, its text in the document: for one that a custom modifier reads, say. */
  readonly generators?: Readonly<Record<string, TextGenerator>> | undefined;
}

/** Makes up the text of a field, as it stands in the document. */
export type TextGenerator = (faker: Faker) => string;

/** The options that both ways to make documents have. */
export const DOCUMENT_OPTIONS = {
  root: TEXT,
  namespaces: OBJECT,
  paths: OBJECT,
  generators: OBJECT,
  onWarning: FUNCTION,
} as const;
