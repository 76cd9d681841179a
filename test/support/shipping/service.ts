// A relay service that does not use the kit. It is correct, unless it is given a bug.
import { randomUUID } from 'node:crypto';
import type { Bug } from './bugs.ts';
import { BadRequest, NAMESPACE, parse } from './parse.ts';
import { type Order, readOrder } from './read-order.ts';

interface Options {
  bug?: Bug;
  carrier?: string;
  timeout?: number;
}

export function createService({
  bug,
  carrier = 'http://carrier.test/bookings',
  timeout = 1000,
}: Options = {}) {
  let current: Order;
  let lastNote: string | undefined;

  async function book(order: Order) {
    const orderId = randomUUID();
    const response = await fetch(carrier, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: writeBooking(orderId, order, bug),
      signal: bug === 'no timeout' ? undefined : AbortSignal.timeout(timeout),
    });
    if (response.status >= 500 && bug === 'upstream 500 passed on as 200') return undefined;
    if (!response.ok) throw new Error(`The carrier answered ${response.status}`);
    const booking = await response.json();
    const complete =
      booking.orderId === orderId &&
      typeof booking.trackingCode === 'string' &&
      typeof booking.fee === 'number';
    if (!complete && bug !== 'upstream answer not validated') throw new Error('A wrong answer');
    return booking;
  }

  return async (request: Request): Promise<Response> => {
    const bytes = Buffer.from(await request.arrayBuffer());
    let order: Order;
    try {
      order = readOrder(
        parse(bytes.toString(bug === 'UTF-8 read as Latin-1' ? 'latin1' : 'utf8'), bug),
        bug,
      );
    } catch (error) {
      if (error instanceof BadRequest) return new Response(error.message, { status: 400 });
      throw error;
    }
    if (bug === 'note kept from the last request') order.note = lastNote = order.note ?? lastNote;
    current = order;
    try {
      const booking = await book(order);
      const body =
        booking && writeConfirmation(bug === 'shared state' ? current : order, booking, bug);
      return new Response(body, { headers: { 'content-type': 'application/xml' } });
    } catch (error) {
      return new Response(String(error), { status: 502 });
    }
  };
}

const replacers: Partial<Record<Bug, (key: string, value) => unknown>> = {
  'zero dropped': (key, value) => (key === 'discount' ? value || undefined : value),
  'false dropped': (key, value) => (key === 'gift' ? value || undefined : value),
  'decimals rounded': (key, value) => (key === 'price' ? Number(value.toFixed(2)) : value),
  'numbers sent as text': (_, value) => (typeof value === 'number' ? `${value}` : value),
  'null sent for an absent field': (_, value) => value ?? null,
  'optional field assumed': (key, value) => (key === 'note' ? value.toString() : value),
  'one item not read as a list': (key, value) =>
    key === 'lines' ? (value.length === 1 ? value[0] : value).map((line) => line) : value,
  'offset of a time ignored': (key, value) =>
    key === 'placedAt' ? value.replace(/[+-]\d\d:\d\d$/, 'Z') : value,
  // Midnight in Berlin is the day before in UTC.
  'date shifted by the zone': (key, value) =>
    key === 'deliverOn' && value
      ? new Date(`${value.slice(0, 10)}T00:00+01:00`).toJSON().slice(0, 10)
      : value,
};

function writeBooking(orderId: string, { shipTo, billTo, ...order }: Order, bug?: Bug) {
  const destination = bug === 'billing address used for shipping' ? billTo : shipTo;
  return JSON.stringify({ orderId, ...order, destination }, bug && replacers[bug]);
}

function writeConfirmation(order: Order, booking, bug?: Bug) {
  const spared = {
    '& not escaped': '&',
    'quote not escaped in an attribute': '"',
    'carriage return not escaped': '\r',
  }[bug as string];
  const escaped = (value: unknown) =>
    String(value).replace(/[&<>"\t\n\r]/g, (found) =>
      found === spared ? found : `&#${found.charCodeAt(0)};`,
    );
  const tag = (name: string, value: unknown) =>
    value === undefined ? '' : `<${name}>${escaped(value)}</${name}>`;
  const address = (name: string, value) =>
    `<${name}>${tag('Name', value.name)}${tag('Zip', value.zip)}</${name}>`;
  const line = ({ product, quantity, price, discount }) =>
    `<Line>${tag('Product', product)}${tag('Quantity', quantity)}${tag('Price', price)}${tag('Discount', discount)}</Line>`;
  const { trackingCode, remark } = booking;
  return [
    `<Order xmlns="${NAMESPACE}" Reference="${escaped(order.reference)}">`,
    tag('OrderID', booking.orderId),
    tag('Note', order.note),
    address('ShipTo', order.shipTo),
    address('BillTo', order.billTo),
    ...order.lines.map(line),
    tag(
      'TrackingCode',
      bug === 'leading zeros lost on the way back' ? Number(trackingCode) : trackingCode,
    ),
    tag('Fee', booking.fee),
    tag('Remark', bug === '"undefined" written for an absent answer' ? `${remark}` : remark),
    '</Order>',
  ].join('');
}
