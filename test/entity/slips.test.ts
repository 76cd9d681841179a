import { join } from 'node:path';
import { loadEntities, parseEntities, toXml, validate } from 'specimen-kit';
import { describe, expect, it } from 'vitest';
import { readMessage } from '../../src/entity/message/read-message.ts';
import { broken, thing } from '../support/entity.ts';
import { folderWith } from '../support/folder.ts';
import { thrownBy } from '../support/thrown.ts';

const PATIENT = 'Patient: { Fields: { Name*: , Age: { Type: Integer } } }';
const patient = parseEntities(PATIENT).get('Patient');

describe('the arguments of the loaders', () => {
  it.each([
    [[], 'needs the source of an entity'],
    [[null], 'YAML text or a plain object, not null'],
    [[[PATIENT]], 'Spread the list'],
    [['patient.entity'], 'use loadEntities'],
    [[PATIENT, { key: 'camel' }], 'Did you mean "keys"?'],
    [[PATIENT, { keys: 'camel', onwarning() {} }], 'Did you mean "onWarning"?'],
    [[PATIENT, { presenter: { short: PATIENT } }], 'Did you mean "presenters"?'],
    [[PATIENT, { presenters: [PATIENT] }], 'by its name'],
    [[PATIENT, { validations: { Odd: 1 } }], 'a function for each sentence'],
  ])('refuses %j', (given, words) => {
    expect(thrownBy(() => parseEntities(...given))).toMatchObject({
      code: 'invalid-option',
      message: expect.stringContaining(words),
    });
  });

  it('takes undefined options, and an entity that is named like an option', () => {
    expect(parseEntities(PATIENT, undefined).names).toEqual(['Patient']);
    expect(parseEntities(PATIENT, { Limits: { Fields: {} } }).names).toEqual(['Patient', 'Limits']);
  });

  it("refuses a presenter's folder, and points to the schemas in a folder", () => {
    const folder = folderWith({
      'patient.entity': PATIENT,
      'presenters/short/patient.entity': 'Patient: { Fields: { Age: } }',
      'rows/visits.yaml': '',
    });
    const failure = (path) => thrownBy(() => loadEntities(join(folder, path))).message;
    expect(failure('presenters/short')).toContain('choose the presenter "short"');
    expect(failure('rows')).toContain(join(folder, 'rows/visits.yaml'));
  });
});

describe('specs', () => {
  it.each([
    ['Nmae: ', ['Did you mean "Name"?']],
    ['age: ', ['Did you mean "Age"?']],
    ['Game: { Type: String }', []],
    ['Name: , Game: ', []],
    ['Ward: ', []],
  ])('warns of a near miss in the presenter %s', (fields, hints) => {
    const warnings = [];
    parseEntities(PATIENT, {
      presenters: { short: `Patient: { Fields: { ${fields} } }` },
      onWarning: ({ message }) => warnings.push(message),
    });
    expect(warnings).toEqual(hints.map((hint) => expect.stringContaining(hint)));
  });

  it('reads tokens with spaces between them', () => {
    expect(validate(thing('"Paid * ?": '), {}).violations).toMatchObject([
      { path: 'paid', rule: 'required', expected: 'true or false' },
    ]);
  });

  it('reports the same slip in two plain objects twice', () => {
    const Fields = { Age: { Type: 'Integr' } };
    expect(
      thrownBy(() => parseEntities({ A: { Fields } }, { B: { Fields } })).problems,
    ).toHaveLength(2);
  });

  it("counts Ruby's nine symbols as [[:punct:]]", () => {
    const marks = thing(`A: { Validations: 'Must match regex "^[[:punct:]]+$"' }`);
    expect(['!$+<=>^`|~', '€'].map((a) => validate(marks, { a }).valid)).toEqual([true, false]);
  });
});

describe("the user's validations", () => {
  const checked = (type, test) =>
    thing(`A: { Type: ${type}, Validations: Fine }`, PATIENT, { validations: { Fine: test } });

  it.each([
    [async () => false, 'gave a promise'],
    [(text) => text.no.such, 'of field "A" threw for "x"'],
  ])('fails where the test is at fault', (test, words) => {
    expect(thrownBy(() => validate(checked('String', test), { a: 'x' }))).toMatchObject({
      code: 'plugin-failed',
      message: expect.stringContaining(words),
    });
  });

  it('gets only what has the form or the fields of its type', () => {
    const secure = checked('URL', (url) => new URL(url).protocol === 'https:');
    const named = checked('Patient', ({ name }) => name.length > 1);
    expect(broken(validate(secure, { a: 'none' }))).toEqual(['a format']);
    expect(broken(validate(secure, { a: 'http://a.example' }))).toEqual(['a validation']);
    expect(broken(validate(named, { a: {} }))).toEqual(['a.name required']);
    expect(broken(validate(named, { a: { name: 'x' } }))).toEqual(['a validation']);
  });
});

describe('values', () => {
  const ADA = '<Patient><Name>Ada</Name></Patient>';
  const layout = { indent: 0, declaration: false };

  it('writes the getters that it has checked', () => {
    class Row {
      get name() {
        return 'Ada';
      }
    }
    expect(toXml(patient, new Row(), layout)).toBe(ADA);
  });

  it('takes an unknown key without a value for absent', () => {
    expect(toXml(patient, { name: 'Ada', id: undefined }, layout)).toBe(ADA);
  });

  it('takes an empty array for no message', () => {
    expect(broken(readMessage(patient, '[]', { many: true }))).toEqual([' type']);
  });
});

it('says what is wrong with a no-break space after a colon', () => {
  const spec = 'A:\n  Description:\u00a0Pasted\n  Fields: {}';
  expect(thrownBy(() => parseEntities(spec)).message).toContain('an ordinary space');
});
