import { messageOf, SpecError } from '../../spec/errors.ts';
import type { SpecScalar } from '../../spec/spec-node.ts';
import { nearestName } from '../../spec/suggestion.ts';
import { getOwn } from '../../text/own-key.ts';
import { quote } from '../../text/quote.ts';
import type { Restrictions, Validation, ValidationTest } from '../model.ts';
import { type Pattern, parsePattern } from '../pattern/pattern.ts';
import { isNumeric, type ScalarType } from '../scalar-types.ts';
import type { MemberSettings } from './member-settings.ts';

/** What the sentences of `Validations` come to. */
export interface Sentences {
  readonly unique: boolean;
  readonly sign: Restrictions['sign'];
  readonly patterns: readonly Pattern[];
  readonly validations: readonly Validation[];
}

const BUILT_IN = ['Must be unique', 'Must be positive', 'Must be non-negative'];

/** Reads `Validations`. `type` is absent for a member that holds an entity. */
export function readSentences(
  settings: MemberSettings,
  type: ScalarType | undefined,
  registered: Readonly<Record<string, ValidationTest>>,
): Sentences {
  let unique = false;
  let sign: Restrictions['sign'];
  const patterns: Pattern[] = [];
  const validations: Validation[] = [];
  for (const node of settings.scalars('Validations')) {
    const sentence = node.text.trim();
    const quality = /^must be (unique|positive|non-negative)\.?$/i
      .exec(sentence)?.[1]
      ?.toLowerCase();
    if (quality === 'unique') {
      unique = true;
    } else if (quality === 'positive' || quality === 'non-negative') {
      if (type === undefined || !isNumeric(type)) refuse(settings, node, 'numbers');
      else if (sign !== 'positive') sign = quality;
      validations.push({ sentence, builtIn: true, test: undefined });
    } else if (/^must match regex\b/i.test(sentence)) {
      const pattern =
        type === undefined || type.json === 'boolean'
          ? refuse(settings, node, 'text and numbers')
          : readPattern(settings, node);
      if (pattern !== undefined) patterns.push(pattern);
    } else {
      const test = getOwn(registered, sentence);
      if (test === undefined) warnUnenforced(settings, node, Object.keys(registered));
      validations.push({ sentence, builtIn: false, test: test && guarded(test, settings, node) });
    }
  }
  return { unique, sign, patterns, validations };
}

/** A test that names its field when it throws, and whose promise cannot pass for a yes. */
function guarded(test: ValidationTest, settings: MemberSettings, node: SpecScalar): ValidationTest {
  const failure = (fault: string, options?: ErrorOptions): SpecError => {
    const message = `The validation ${quote(node.text)} of ${settings.label} ${fault}`;
    const place = { ...node.place, field: settings.member.name };
    return new SpecError({ ...place, code: 'plugin-failed', message }, options);
  };
  return (value) => {
    let result: unknown;
    try {
      result = test(value);
    } catch (cause) {
      throw failure(`threw for ${quote(value)}: ${messageOf(cause)}`, { cause });
    }
    if (result instanceof Promise) throw failure('gave a promise. It must answer at once.');
    return Boolean(result);
  };
}

function readPattern(settings: MemberSettings, node: SpecScalar): Pattern | undefined {
  const source = /^must match regex\s+"(.*)"$/is.exec(node.text.trim())?.[1];
  if (source !== undefined) {
    return settings.reader.attempt(() => parsePattern(source), {
      place: { ...node.place, field: settings.member.name },
    });
  }
  const message =
    `The pattern of ${settings.label} must stand in double quotes: Must match regex "…". ` +
    'If it holds " #" or ": ", put the whole sentence in single quotes as well.';
  return settings.report(node, 'invalid-pattern', message);
}

function refuse(settings: MemberSettings, node: SpecScalar, audience: string): undefined {
  return settings.report(
    node,
    'conflict',
    `${quote(node.text)} is for ${audience} only. Check the "Type" of ${settings.label}.`,
  );
}

function warnUnenforced(
  settings: MemberSettings,
  node: SpecScalar,
  registered: readonly string[],
): void {
  const nearest = nearestName(node.text, [...BUILT_IN, ...registered]);
  const remedy =
    nearest === undefined ? 'Register it' : `Did you mean ${quote(nearest)}? If not, register it`;
  const message = `The validation ${quote(node.text)} of ${settings.label} is not enforced. ${remedy} with the option "validations".`;
  settings.reader.warn(node, 'unknown-name', message);
}
