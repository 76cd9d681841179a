import type { ScalarField } from '../../src/entity/model.ts';
import type { ScalarTypeName } from '../../src/entity/scalar-types.ts';
import {
  matchingTexts,
  type TextRules,
  type TextStyle,
  textRulesOf,
  wholePattern,
} from './matching-texts.ts';
import type { TextSpace } from './text-space.ts';

const DAY = String.raw`(19[7-9]\d|20\d\d)-\d\d-\d\d`;
const CLOCK = String.raw`([01]\d|2[0-3]):\d\d:\d\d`;
const FRACTION_AND_ZONE = String.raw`(\.\d|\.\d{3}|\.\d{6})?(Z|[+-]\d\d:(00|30|45))?`;
// Reserved names, since a service under test may write to an address or fetch a URL.
const HOST = String.raw`([a-z0-9]{1,6}\.)?example\.(com|org)`;
const QUERY = String.raw`\?[a-z]=\w{0,3}(&[a-z]=\w{0,3})?`;
const UUID = '[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f-]{16}';

// The part of each form that a service is at fault for refusing: no zone on a date, no 24:00:00.
const USUAL_FORMS: Partial<Record<ScalarTypeName, Record<TextStyle, string>>> = {
  Date: { believable: String.raw`202\d-\d\d-\d\d`, awkward: DAY },
  DateTime: {
    believable: String.raw`202\d-\d\d-\d\dT${CLOCK}Z`,
    awkward: `${DAY}T${CLOCK}${FRACTION_AND_ZONE}`,
  },
  Time: { believable: CLOCK, awkward: CLOCK + FRACTION_AND_ZONE },
  Email: {
    believable: String.raw`[a-z]+@example\.com`,
    awkward: String.raw`[\w+'&.-]{1,16}@${HOST}`,
  },
  URL: {
    believable: String.raw`https://example\.com/[a-z]+`,
    awkward: String.raw`https?://${HOST}(:8443)?(/[\w~-]{1,6}(%20)?){0,2}(${QUERY})?(#\w{1,3})?`,
  },
  UUID: { believable: UUID, awkward: UUID },
};

// What is left of that where a field's own rules ask for other years or hosts.
const WIDER_FORMS: Partial<Record<ScalarTypeName, string>> = {
  Date: '.{10}',
  DateTime: `.{11}${CLOCK}.*`,
  Time: `${CLOCK}.*`,
};

const unrestricted = new Map<string, TextSpace | undefined>();

/** The texts of a string field. They keep to the usual form of its type where its rules allow. */
export function fieldTexts(field: ScalarField, style: TextStyle): TextSpace | undefined {
  const { patterns, minLength, maxLength } = field.restrictions;
  if (patterns.length > 0 || (minLength ?? maxLength) !== undefined) return narrowest(field, style);
  const key = `${style} ${field.type.name}`;
  if (!unrestricted.has(key)) unrestricted.set(key, narrowest(field, style));
  return unrestricted.get(key);
}

function narrowest(field: ScalarField, style: TextStyle): TextSpace | undefined {
  const rules = textRulesOf(field);
  const { name } = field.type;
  for (const form of [USUAL_FORMS[name]?.[style], WIDER_FORMS[name]]) {
    const space = form && matchingTexts(withForm(rules, form), style);
    if (space) return space;
  }
  return matchingTexts(rules, style);
}

function withForm(rules: TextRules, form: string): TextRules {
  return { ...rules, patterns: [...rules.patterns, wholePattern(form)] };
}
