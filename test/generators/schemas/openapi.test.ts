import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { loadEntities, parseEntities, parseRelay } from 'specimen-kit';
import { fixture } from 'specimen-kit/fixtures';
import { toOpenApi } from 'specimen-kit/generators';
import { expect, test } from 'vitest';
import { folderWith } from '../../support/folder.ts';
import { thrownBy } from '../../support/thrown.ts';

const catalog = loadEntities('examples/purchase-order/entities');
const stage = (presenter, format, more = {}) => ({
  entity: 'Purchase Order',
  presenter,
  format,
  ...more,
});
const service = {
  url: 'http://127.0.0.1:3000/orders',
  request: stage('received', 'xml'),
  response: stage('confirmed', 'xml'),
};
const fulfilment = {
  url: 'http://127.0.0.1:4000/fulfilments',
  request: stage('forwarded', 'json'),
  response: stage('fulfilled', 'json'),
};
const validator = new Validator();

async function described(spec, options = {}, entities = catalog) {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  const document = toOpenApi(parseRelay(spec, { catalog: entities }), { onWarning, ...options });
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  return { ...document, warnings: warnings.filter((text) => !text.includes('Decimal Places')) };
}

const judgeOf = ({ components }, { schema }) =>
  new Ajv2020({ strict: false, validateFormats: false }).compile({ ...schema, components });

test('describes each endpoint with its server and its bodies', async () => {
  const document = await described(
    { service, upstreams: { fulfilment } },
    { info: { title: 'Orders' } },
  );
  const { paths, components, info } = document;
  expect(info).toEqual({ title: 'Orders', version: '1.0.0' });
  expect(paths['/fulfilments'].post.servers).toEqual([{ url: 'http://127.0.0.1:4000' }]);
  expect(Object.keys(components.schemas).filter((name) => /^[A-Z]/.test(name))).toEqual([
    ...['Received', 'Confirmed', 'Forwarded', 'Fulfilled'].map((view) => `PurchaseOrder${view}`),
    'Address',
    'Item',
  ]);
  const accepts = judgeOf(
    document,
    paths['/fulfilments'].post.requestBody.content['application/json'],
  );
  const sample = (presenter) => fixture(catalog.get('Purchase Order', presenter), { seed: 1 });
  expect([accepts(sample('forwarded')), accepts(sample('received'))]).toEqual([true, false]);
});

test('gives XML names to what travels as XML, and to nothing else', async () => {
  const { schemas } = (await described({ service, upstreams: { fulfilment } })).components;
  expect(schemas.PurchaseOrderReceived).toMatchObject({
    xml: { name: 'purchaseOrder' },
    properties: {
      order_date: { format: 'date', xml: { name: 'orderDate', attribute: true } },
      items: { xml: { name: 'items', wrapped: true }, items: { xml: { name: 'item' } } },
    },
  });
  expect(JSON.stringify(schemas.PurchaseOrderForwarded)).not.toContain('"xml"');
});

test('has the parameters of the URL, and the status', async () => {
  const url = 'http://127.0.0.1:3000/orders/:größe/:id.xml?v=2';
  const { paths } = await described({ service: { url, method: 'DELETE', status: 204 } });
  expect(paths['/orders/{größe}/{id}.xml'].delete).toMatchObject({
    parameters: [
      { name: 'größe', in: 'path' },
      { name: 'id', in: 'path' },
      { name: 'v', in: 'query', schema: { const: '2' } },
    ],
    responses: { 204: { description: 'No Content' } },
  });
});

test('wraps a SOAP message in its envelope', async () => {
  const request = stage('received', 'xml', { envelope: 'soap11' });
  const { post } = (
    await described({ service: { url: service.url, action: 'urn:order', request } })
  ).paths['/orders'];
  expect(post.parameters).toMatchObject([{ name: 'SOAPAction', schema: { const: '"urn:order"' } }]);
  expect(post.requestBody.content['text/xml'].schema.properties.Body.required).toEqual([
    'purchaseOrder',
  ]);
});

test('lets unknown fields in only where the stage does', async () => {
  const [request, response] = [
    stage('fulfilled', 'json', { allow_unknown: true }),
    stage('fulfilled', 'json'),
  ];
  const document = await described({ service: { url: service.url, request, response } });
  const { requestBody, responses } = document.paths['/orders'].post;
  const value = { ...fixture(catalog.get('Purchase Order', 'fulfilled'), { seed: 1 }), extra: 1 };
  expect(
    [requestBody, responses[200]].map(({ content }) =>
      judgeOf(document, content['application/json'])(value),
    ),
  ).toEqual([true, false]);
});

test('describes a stage with an extraction schema as a document', async () => {
  const folder = folderWith({ 'rates.yaml': 'name: rates\nfields: [{ name: a, csv_header: a }]' });
  const response = { schema: `${folder}/rates.yaml`, format: 'csv' };
  const { paths } = await described({ service: { url: service.url, method: 'GET', response } });
  expect(paths['/orders'].get.responses[200].content['text/csv'].schema.type).toBe('string');
});

test('reports an endpoint whose path is taken, and describes it on request', async () => {
  const spec = {
    service,
    upstreams: { twin: { ...fulfilment, url: 'http://127.0.0.1:4000/orders' } },
  };
  const { warnings, info } = await described(spec);
  expect([...warnings, info.description]).toEqual(
    Array(2).fill(expect.stringContaining('"twin" is left out')),
  );
  expect((await described(spec, { only: 'twin' })).paths['/orders'].post.operationId).toBe('twin');
  expect(
    thrownBy(() => toOpenApi(parseRelay(spec, { catalog }), { only: 'twim' })).message,
  ).toContain('"twin"');
});

test('reports the XML that its annotations cannot describe', async () => {
  const entities = parseEntities(
    'A: { Fields: { Größe: { Type: Größe, XML Wrapper: W } } }',
    'Größe: { Fields: { V: { XML Text: true } } }',
  );
  const { warnings } = await described(
    { service: { url: service.url, request: { entity: 'A', format: 'xml' } } },
    {},
    entities,
  );
  expect(warnings).toEqual([
    expect.stringContaining('XML Wrapper'),
    expect.stringContaining('XML Text'),
  ]);
});

test('gives the namespaces of fields, and says that it cannot give none', async () => {
  const entities = parseEntities(`A:
    XML Namespace: urn:a
    Fields:
      Lang: { XML Attribute: true, XML Namespace: "http://www.w3.org/XML/1998/namespace" }
      Mark: { XML Attribute: true, XML Namespace: urn:b }
      Tags: { Multiple: true, XML Wrapper: All, XML Namespace: urn:b }
      Bare: { XML Namespace: "" }`);
  const message = { entity: 'A', format: 'xml' };
  const spec = { service: { ...service, request: message, response: message } };
  const { components, warnings } = await described(spec, {}, entities);
  const { lang, mark, tags, bare } = components.schemas.A.properties;
  expect([lang, mark, tags, tags.items, bare].map(({ xml }) => xml)).toEqual([
    {
      name: 'Lang',
      namespace: 'http://www.w3.org/XML/1998/namespace',
      prefix: 'xml',
      attribute: true,
    },
    { name: 'Mark', namespace: 'urn:b', prefix: 'a2', attribute: true },
    { name: 'All', namespace: 'urn:b', wrapped: true },
    { name: 'Tags', namespace: 'urn:b' },
    { name: 'Bare' },
  ]);
  expect(warnings).toEqual([expect.stringContaining('the empty "XML Namespace" of field "Bare"')]);
});
