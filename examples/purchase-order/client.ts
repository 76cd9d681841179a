import { type EntityValue, fromXml, loadRelay, toXml } from 'specimen-kit';

const relay = loadRelay(new URL('relay.yaml', import.meta.url));

/** What a customer's system does: sends an order, and gives the confirmed one. */
export async function sendOrder(
  order: EntityValue,
  url: string = relay.service.url,
): Promise<EntityValue> {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/xml' },
    body: toXml(relay.entity('service.request'), order),
  });
  const body = await response.text();
  if (!response.ok) throw new Error(`The order was not placed (${response.status}): ${body}`);
  return fromXml(relay.entity('service.response'), body);
}
