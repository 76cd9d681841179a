import {
  DECLARATIONS,
  HABITS,
  LAYOUTS,
  type Spelling,
} from '../../../generators/arbitraries/spell-xml.ts';
import type { RequestSpelling } from '../rig/exchange.ts';

const [INDENTED, ONE_LINE, WINDOWS] = LAYOUTS;
const [USUAL_DECLARATION, NO_DECLARATION, OTHER_DECLARATION] = DECLARATIONS;

/** The spelling of all other requests. */
export const PLAIN: RequestSpelling = {
  layout: ONE_LINE,
  declaration: USUAL_DECLARATION,
  habits: Object.fromEntries(HABITS.map((habit) => [habit, 'never'])) as Spelling['habits'],
  seed: 0,
};

/** One way in which a spelling departs from the plain one. */
interface Quirk {
  readonly name: string;
  readonly isIn: (spelling: RequestSpelling) => boolean;
  readonly set: (spelling: RequestSpelling, present: boolean) => RequestSpelling;
}

const HABIT_NAMES: Readonly<Record<keyof Spelling['habits'], string>> = {
  prefixes: 'namespace prefixes',
  cdata: 'CDATA',
  references: 'character references',
  comments: 'comments',
  commentsInText: 'a comment inside text',
  digitBooleans: '1 and 0 for true and false',
  paddedNumerals: 'numerals such as +01.50',
  spacedValues: 'spaces around numbers and booleans',
  singleQuotes: 'attributes in single quotes',
  reversedAttributes: 'attributes in another order',
  endTags: 'end tags for empty elements',
  spacedTags: 'spaces inside tags',
};

function setting<Key extends keyof RequestSpelling>(
  name: string,
  key: Key,
  value: RequestSpelling[Key],
): Quirk {
  return {
    name,
    isIn: (spelling) => spelling[key] === value,
    set: (spelling, present) => ({ ...spelling, [key]: present ? value : PLAIN[key] }),
  };
}

/** The quirks that any XML request can have. */
export const DOCUMENT_QUIRKS: readonly Quirk[] = [
  setting('indentation', 'layout', INDENTED),
  setting('CRLF and tabs', 'layout', WINDOWS),
  setting('no XML declaration', 'declaration', NO_DECLARATION),
  setting('a declaration in single quotes', 'declaration', OTHER_DECLARATION),
  ...HABITS.map(
    (habit): Quirk => ({
      name: HABIT_NAMES[habit],
      isIn: ({ habits }) => habits[habit] !== 'never',
      set: (spelling, present) => ({
        ...spelling,
        habits: { ...spelling.habits, [habit]: present ? 'always' : 'never' },
      }),
    }),
  ),
];

/** Every quirk: those of the document, and those of a SOAP envelope. */
export const QUIRKS: readonly Quirk[] = [
  ...DOCUMENT_QUIRKS,
  setting('another prefix on the SOAP envelope', 'prefix', 'env'),
  setting('an empty SOAP header', 'header', true),
];
