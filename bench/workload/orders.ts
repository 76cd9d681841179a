const NAMES = ['Ada Quill', 'Björn Ek', 'Chen Wei', 'Dara Ní Bhriain', 'Eli Stone', 'Fatima Noor'];
const CITIES = ['Lisbon', 'Malmö', 'Osaka', 'Quito', 'Tartu'];

interface Line {
  readonly sku: string;
  readonly quantity: number;
  readonly price: string;
}

const linesOf = (order: number): Line[] =>
  Array.from({ length: 1 + (order % 5) }, (_, line) => ({
    sku: `${100 + ((order * 7 + line) % 900)}-AB`,
    quantity: 1 + ((order + line) % 9),
    price: (1 + ((order * 31 + line * 17) % 9900) / 100).toFixed(2),
  }));

const placedAt = (order: number): string =>
  new Date(1.7e12 + order * 6e4).toISOString().replace('.000', '');

/** An export of orders and their customers, in pieces. An order takes about 535 bytes. */
export function* ordersXml(count: number): Generator<string> {
  const customers = Math.ceil(count / 10);
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<export>\n';
  for (let id = 0; id < customers; id++) {
    yield `  <customer><id>C${id}</id><name>${NAMES[id % 6]}</name></customer>\n`;
  }
  for (let id = 0; id < count; id++) {
    const items = linesOf(id).map(
      ({ sku, quantity, price }) =>
        `      <item sku="${sku}"><title>Nuts &amp; bolts</title><quantity>${quantity}</quantity><price>${price}</price></item>\n`,
    );
    yield `  <order id="PO-${id}">
    <placedAt>${placedAt(id)}</placedAt>
    <customerId>C${id % customers}</customerId>
    <shipTo><name>${NAMES[id % 6]}</name><city>${CITIES[id % 5]}</city></shipTo>
    <items>\n${items.join('')}    </items>
  </order>\n`;
  }
  yield '</export>\n';
}

/** The lines of the same orders as CSV, in pieces. An order takes about 215 bytes. */
export function* ordersCsv(count: number): Generator<string> {
  yield 'order,placed_at,name,city,sku,quantity,price\n';
  for (let id = 0; id < count; id++) {
    const order = `PO-${id},${placedAt(id)},"${NAMES[id % 6]}, Esq.",${CITIES[id % 5]}`;
    yield linesOf(id)
      .map(({ sku, quantity, price }) => `${order},${sku},${quantity},${price}\n`)
      .join('');
  }
}
