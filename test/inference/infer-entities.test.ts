import { fromXml, parseEntities, toXml, validate } from 'specimen-kit';
import { inferEntities } from 'specimen-kit/generators';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { thrownBy } from '../support/thrown.ts';

function infer(samples, options = {}) {
  const leftOut: string[] = [];
  const files = inferEntities(samples, {
    ...options,
    onWarning: ({ field }) => leftOut.push(field),
  });
  const catalog = parseEntities(...Object.values(files), {
    onWarning: ({ message }) => expect.unreachable(message),
  });
  const specs = Object.assign({}, ...Object.values(files).map((text) => parse(text)));
  return { files, specs, leftOut, entity: catalog.get(catalog.names[0]) };
}

describe('from XML', () => {
  const order = `<order xmlns="urn:shop" id="007">
    <NetAmount unit="EUR">1.5</NetAmount><TaxAmount unit="EUR">0.3</TaxAmount>
    <Date><Day>2024-03-31</Day></Date>
    <Items><Item><Count>2</Count></Item></Items>
  </order>`;

  test('attributes, text, wrappers and shared entities', () => {
    const { files, entity, leftOut } = infer(order);
    expect(Object.keys(files)).toEqual([
      'order.entity',
      'amount.entity',
      'order_date.entity',
      'item.entity',
    ]);
    expect(files['order.entity']).toBe(`Order:
  XML Name: order
  XML Namespace: urn:shop
  Fields:
    Id*:
      Type: String # kept as text: leading zeros
      XML Name: id
      XML Attribute: true
    Net Amount*:
      Type: Amount
    Tax Amount*:
      Type: Amount
    Date*:
      Type: Order Date
    Items*:
      Type: Item
      Multiple: true
      XML Wrapper: Items
      XML Name: Item
`);
    expect(leftOut).toEqual([]);
    expect(fromXml(entity, order)).toEqual({
      id: '007',
      net_amount: { value: 1.5, unit: 'EUR' },
      tax_amount: { value: 0.3, unit: 'EUR' },
      date: { day: '2024-03-31' },
      items: [{ count: 2 }],
    });
  });

  test('the order of the fields suits every sample', () => {
    const { specs } = infer(['<R><A/><D/></R>', '<R><C/><D/></R>', '<R><A/><B/><C/><D/></R>']);
    expect(Object.keys(specs.R.Fields)).toEqual(['A', 'B', 'C', 'D*']);
  });

  test('a type must read every text', () => {
    const { specs } = infer([
      '<R><A>1</A><B>yes</B><C>true</C></R>',
      '<R><A/><B>no</B><C>false</C></R>',
    ]);
    expect(specs.R.Fields).toEqual({
      'A*': { Type: 'String' },
      'B*': { Type: 'String' },
      'C*': { Type: 'Boolean' },
    });
  });

  test('a root picks the message out of its envelope', () => {
    const { entity } = infer(`<s:Envelope xmlns:s="urn:s"><s:Body>${order}</s:Body></s:Envelope>`, {
      root: 'Body/*',
      name: 'Purchase',
    });
    expect(entity.name).toBe('Purchase');
    expect(fromXml(entity, order).id).toBe('007');
  });

  test.each([
    '<s:a xmlns:s="urn:s"><b><c>1</c></b></s:a>',
    '<a xml:lang="en" xmlns:x="urn:x" x:lang="de" lang="fr"><link/><x:link href="b"/></a>',
    '<a xmlns="urn:a" xmlns:g="urn:g" xmlns:b="urn:b"><b:id/><g:p><b:id/><b:n/><g:q><b:id/></g:q></g:p></a>',
    '<a xmlns="urn:a"><b><c/><c xmlns=""/></b></a>',
    '<a xmlns:x="urn:x"><x:items><x:item/></x:items><x:tags><tag/></x:tags></a>',
  ])('describes the namespaces of %s', (xml) => {
    const { entity, leftOut } = infer(xml);
    expect(leftOut).toEqual([]);
    expect(toXml(entity, fromXml(entity, xml))).toEqualXml(xml);
  });

  test.each([
    ['<a xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:type="t"/>', '/a/@i:type'],
    ['<a><b/><c/><b/></a>', 'the order in /a'],
    ['<a>text<b/></a>', 'the text in /a'],
    ['<a><b/><x:c xmlns:x="no uri"/></a>', '/a/x:c'],
  ])('says what it leaves out of %s', (xml, path) => {
    const { leftOut, files } = infer(xml);
    expect(leftOut).toEqual([path]);
    expect(files['a.entity']).toContain(`# Left out ${path}: `);
  });
});

describe('from JSON', () => {
  test('types, lists, keys and optional fields', () => {
    const orders = [
      { orderId: 1, total: 2, zip: '01067', lines: [{ at: '2024-03-31T10:00:00Z' }], tags: [] },
      {
        orderId: 2,
        total: 2.5,
        zip: '10115',
        lines: [{ at: '2024-04-01T10:00:00Z' }],
        tags: ['a'],
        mail: 'a@example.com',
      },
    ];
    const { specs, entity } = infer({
      file: 'data/orders-1.json',
      content: JSON.stringify(orders),
    });
    expect(specs).toEqual({
      Order: {
        Fields: {
          'Order Id*': { Type: 'Integer', 'JSON Name': 'orderId' },
          'Total*': { Type: 'Decimal' },
          'Zip*': null,
          'Lines*': { Type: 'Line', Multiple: true },
          Tags: { Multiple: true },
          Mail: { Type: 'Email' },
        },
      },
      Line: { Fields: { 'At*': { Type: 'DateTime' } } },
    });
    for (const order of orders) expect(validate(entity, order).violations).toEqual([]);
  });

  test.each([
    ['{"a":null}', 'null in $.a'],
    ['{"a":[1,null]}', 'null in $.a'],
    ['[{"a":1},{"a":"x"}]', '$.a'],
    ['[{"a":1},{"a":[1]}]', '$.a'],
    ['{"a":[[1]]}', '$.a'],
    ['{"a":9007199254740993}', '$.a'],
    ['{"a":"\\u0000"}', '$.a'],
    ['{"":1}', '$[""]'],
  ])('says what it leaves out of %s', (json, path) => expect(infer(json).leftOut).toEqual([path]));

  test.each(['[]', '[1]'])('refuses %s', (json) => {
    expect(thrownBy(() => inferEntities(json)).code).toBe('wrong-type');
  });
});

test('from CSV, the entity of the extracted rows', () => {
  expect(infer('Unit Price;Note\n1,5;\n').specs).toEqual({
    Row: { Fields: { 'Unit Price*': { Type: 'Decimal' }, Note: null } },
  });
});
