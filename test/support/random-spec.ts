import * as fc from 'fast-check';
import { parseEntities } from 'specimen-kit';

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const settings = (shape) => fc.record(shape, { noNullPrototype: true });
const regex = (source) => `Must match regex "${source}"`;
const range = (low, high) => fc.tuple(fc.integer({ min: low, max: high }), fc.nat(high - low));

const PATTERNS = [
  '^\\d{3}-[A-Z]{2}$',
  '\\A[a-f\\-]+\\z',
  '^(?:red|green)$|^blue',
  'x',
  '^\\w+@\\w+$',
  '^[^<>]*$',
  '(?i)^ab+c?$',
  '\\.(png|jpg)$',
  '^\\S+( \\S+)*$',
  '^.+?é$',
  '^[$^.]{2,}$',
];

const text = fc.oneof(
  settings({ Type: fc.constantFrom(undefined, 'String', 'Phone') }),
  range(0, 12).chain(([min, more]) =>
    settings({
      'Minimum Length': maybe(fc.constant(min)),
      'Maximum Length': maybe(fc.constant(min + more)),
    }),
  ),
  // Each pattern has a match of 4 to 8 characters.
  settings({
    Validations: fc.constantFrom(...PATTERNS).map(regex),
    'Minimum Length': maybe(fc.integer({ min: 0, max: 4 })),
    'Maximum Length': maybe(fc.integer({ min: 8, max: 30 })),
  }),
  settings({
    'Valid Values': fc
      .subarray(['No', ' padded ', 'a&b<c>', '😀', 'true', ''])
      .map((values) => ['01', ...values]),
    Validations: maybe(fc.constant(regex('^\\w+$'))),
  }),
  settings({
    Type: fc.constantFrom('Email', 'URL', 'UUID'),
    'Maximum Length': maybe(fc.integer({ min: 36, max: 80 })),
  }),
);

const number = fc.oneof(
  fc.tuple(range(-50, 50), fc.constantFrom(1, 0.25, 1000)).chain(([[low, more], scale]) =>
    fc
      .constantFrom('Integer', 'Year', 'Decimal', 'Numeric', 'Percent', 'Currency')
      .chain((Type) => {
        const [min, max] = [low * scale, (low + more) * scale + 1];
        return settings({
          Type: fc.constant(Type),
          'Minimum Value': maybe(fc.constant(min)),
          'Maximum Value': maybe(fc.constant(max)),
          'Decimal Places': /Integer|Year/.test(Type) ? fc.constant(undefined) : maybe(fc.nat(4)),
          Validations:
            max >= 1
              ? maybe(fc.constantFrom('Must be positive', 'Must be non-negative'))
              : fc.constant(undefined),
        });
      }),
  ),
  fc.constantFrom(
    { Type: 'Integer', 'Valid Values': [-1, 0, 7] },
    { Type: 'Decimal', 'Valid Values': [0.5, 2] },
  ),
);

const other = settings({
  Type: fc.constantFrom('Boolean', 'Date', 'DateTime', 'Time', 'Base64 Binary'),
});
const scalar = fc.oneof(
  { arbitrary: text, weight: 3 },
  { arbitrary: number, weight: 2 },
  { arbitrary: other, weight: 2 },
);

const counts = settings({
  'Minimum Count': maybe(fc.nat(2)),
  'Maximum Count': maybe(fc.integer({ min: 2, max: 4 })),
});
const shape = fc.constantFrom('single', 'single', 'attribute', 'list', 'wrapped list');

// Some of these are reserved in SQL, or are found on every JavaScript object.
const FIELD_NAMES = [
  'Name',
  'Order',
  'Created At',
  'Group ID',
  'Email',
  'Price',
  'Größe',
  'Constructor',
  'Select',
  '3D Code',
  'Notes',
];
const ASSOCIATION_NAMES = ['Owner', 'Parts', 'Tags'];
const KINDS = ['Belongs To', 'Belongs To Many', 'Has One', 'Has Many', 'Has and Belongs To Many'];
const ENTITY_NAMES = ['Main Record', 'Line', 'Detail'];

function entitySpec(index) {
  const field = settings({ required: fc.boolean(), scalar, shape, counts });
  const association = settings({
    required: fc.boolean(),
    kind: fc.constantFrom(...KINDS),
    target: fc.nat(2),
    counts,
    asField: fc.boolean(),
  });
  return settings({
    names: fc.shuffledSubarray(FIELD_NAMES, { minLength: 1, maxLength: 5 }),
    fields: fc.array(field, { minLength: 5, maxLength: 5 }),
    associations: fc.array(association, { maxLength: 3 }),
    simpleContent: fc.nat(5).map((roll) => roll === 5),
  }).map(({ names, fields, associations, simpleContent }) => {
    const spec = { Fields: {}, 'Related Entities': {} };
    names.forEach((name, i) => {
      const { required, scalar, shape, counts } = fields[i];
      const mapping = simpleContent
        ? { [i === 0 ? 'XML Text' : 'XML Attribute']: true }
        : {
            single: {},
            attribute: { 'XML Attribute': true },
            list: { Multiple: true, ...counts },
            'wrapped list': { Multiple: true, 'XML Wrapper': `List${i}`, ...counts },
          }[shape];
      spec.Fields[name + (required ? '*' : '')] = { ...scalar, ...mapping };
    });
    (simpleContent ? [] : associations).forEach(
      ({ required, kind, target, counts, asField }, i) => {
        const [embeds, plural] = [/^Has (One|Many)/.test(kind), kind.endsWith('Many')];
        // Only a later entity is ever required in place, so that there is no required cycle.
        const name = ASSOCIATION_NAMES[i] + (required && (!embeds || target > index) ? '*' : '');
        const member = { Type: ENTITY_NAMES[target], ...(plural && counts) };
        if (embeds && asField) spec.Fields[name] = { ...member, Multiple: plural };
        else spec['Related Entities'][kind] = { ...spec['Related Entities'][kind], [name]: member };
      },
    );
    return spec;
  });
}

const [OWN, OTHER] = ['urn:example:a&b', 'urn:example:other'];
const XML = 'http://www.w3.org/XML/1998/namespace';

/** A namespace for each member in turn: none at all, those that one XSD can hold, or any. */
const memberNamespaces = fc
  .constantFrom([undefined], [undefined, '', OWN], [undefined, undefined, '', OWN, OTHER, XML])
  .chain((pool) => fc.array(fc.constantFrom(...pool), { minLength: 24, maxLength: 24 }));

function withNamespaces(spec, namespaces) {
  const copy = structuredClone(spec);
  const groups = [copy.Fields, ...Object.values(copy['Related Entities'])];
  const shared = new Set();
  groups.flatMap(Object.values).forEach((member, index) => {
    const namespace = namespaces[index];
    if (member['XML Text'] || (namespace === XML && !member['XML Attribute'])) return;
    member['XML Namespace'] = namespace;
    // The first in each namespace all have one name.
    if (namespace !== undefined && !shared.has(namespace)) member['XML Name'] = 'Shared';
    shared.add(namespace);
  });
  return copy;
}

/** Random specs of three entities that use the whole language, recursion included. */
export const randomSpecs = fc
  .tuple(
    maybe(fc.constant(OWN)),
    fc.tuple(...ENTITY_NAMES.map((_, index) => entitySpec(index))),
    memberNamespaces,
  )
  .map(([namespace, specs, namespaces]) =>
    specs.map((spec, index) => ({
      [ENTITY_NAMES[index]]: {
        ...withNamespaces(spec, namespaces.slice(index * 8)),
        'XML Namespace': index === 0 ? namespace : undefined,
      },
    })),
  );

/** The first entity of what `randomSpecs` gives. */
export const mainEntity = (specs) => parseEntities(...specs).get(ENTITY_NAMES[0]);
