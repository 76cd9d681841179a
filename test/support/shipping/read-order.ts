import type { Bug } from './bugs.ts';
import { BadRequest, type Element } from './parse.ts';

const DAY = String.raw`(\d{4})-(\d\d)-(\d\d)`;
const CLOCK = String.raw`(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00(?:\.0+)?)`;
const ZONE = String.raw`(?:Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`;

/** The order in a request. Throws `BadRequest` for one that breaks a rule. */
export function readOrder(root: Element, bug?: Bug) {
  const demand = (holds: boolean, what: string) => {
    if (!holds && bug !== 'no validation') throw new BadRequest(`Expected ${what}`);
  };
  const leaf = ({ name, attributes, children, text }: Element) => {
    demand(children.length + Object.keys(attributes).length === 0, `only text in <${name}>`);
    return text;
  };
  const text = (element: Element) =>
    bug === 'text trimmed' ? leaf(element).trim() : leaf(element);
  const number = (least: number, most: number, places: number) => (element: Element) => {
    const written = leaf(element).trim();
    const [, fraction = ''] = written.split('.');
    const numeral = places === 0 ? /^[+-]?\d+$/ : /^[+-]?(\d+\.?\d*|\.\d+)$/;
    demand(numeral.test(written) && fraction.replace(/0+$/, '').length <= places, 'a number');
    demand(Number(written) >= least && Number(written) <= most, `${least} to ${most}`);
    return Number(written);
  };
  const date = (rest: string) => (element: Element) => {
    const written = leaf(element).trim();
    const [, year, month, day] = new RegExp(`^${DAY}${rest}$`).exec(written)?.map(Number) ?? [];
    const leap =
      year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) && bug !== 'leap day refused';
    const days = [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1];
    demand(year > 0 && day >= 1 && day <= days, 'a date');
    return written;
  };
  const boolean = (element: Element) => {
    const written = leaf(element).trim();
    demand(/^(true|false|1|0)$/.test(written), 'true or false');
    return written === 'true' || (written === '1' && bug !== '1 not read as true');
  };

  /** Takes the children of an element in their order. */
  const record = <Value>(element: Element, attributes: string[], build: (take) => Value) => {
    const rest = [...element.children];
    const take = (name: string, read, least = 1, most = 1) => {
      const count = [...rest, undefined].findIndex((child) => child?.name !== name);
      demand(count >= least && count <= most, `${least} to ${most} of <${name}>`);
      const values = rest.splice(0, count).map(read);
      return most === 1 ? values[0] : values;
    };
    const value = build(take);
    demand(rest.length === 0 && element.text.trim() === '', `no more in <${element.name}>`);
    demand(
      Object.keys(element.attributes).every((key) => attributes.includes(key)),
      'known attributes',
    );
    return value;
  };
  const address = (element: Element) =>
    record(element, [], (take) => {
      const [name, zip] = [take('Name', text), take('Zip', leaf)];
      demand(name !== '' || bug !== 'empty text taken as missing', 'a name');
      demand(/^\d{4,5}$/.test(zip), 'a zip code');
      return { name, zip: bug === 'leading zeros lost' ? zip.replace(/^0(?=\d{4})/, '') : zip };
    });
  const [least, most] = [
    bug === 'minimum off by one' ? 0 : 1,
    bug === 'maximum off by one' ? 98 : 99,
  ];
  const line = (element: Element) =>
    record(element, [], (take) => ({
      product: take('Product', text),
      quantity: take('Quantity', number(least, most, 0)),
      price: take('Price', number(0, 10_000, 3)),
      discount: take('Discount', number(0, 100, 0), 0),
    }));

  const reference = root.attributes.Reference;
  const units = bug === 'length counted in UTF-16 units' ? reference : [...(reference ?? '')];
  demand(root.name === 'Order' && reference !== undefined && units.length <= 20, 'a reference');
  return record(root, ['Reference'], (take) => ({
    reference,
    placedAt: take('PlacedAt', date(`T${CLOCK}${ZONE}`)),
    deliverOn: take('DeliverOn', date(ZONE), 0),
    gift: take('Gift', boolean, 0),
    note: take('Note', text, 0),
    shipTo: take('ShipTo', address),
    billTo: take('BillTo', address),
    lines: take('Line', line, 1, 10),
  }));
}

export type Order = ReturnType<typeof readOrder>;
