// The service: takes an order as XML, has it fulfilled over JSON, and confirms it as XML.
import { randomUUID } from 'node:crypto';
import { DataError, type EntityValue, fromXml, loadRelay, toXml, validate } from 'specimen-kit';

export interface Settings {
  readonly fulfilmentUrl: string;
  /** Milliseconds to wait for the fulfilment centre. */
  readonly patience: number;
}

export interface Answer {
  readonly status: number;
  readonly type: string;
  readonly body: string;
}

const relay = loadRelay(new URL('relay.yaml', import.meta.url));

/** Handles the body of one request. */
export async function placeOrder(xml: Uint8Array, settings: Settings): Promise<Answer> {
  let received: EntityValue;
  try {
    received = fromXml(relay.entity('service.request'), xml);
  } catch (error) {
    if (error instanceof DataError) return refusal(400, error.message);
    throw error;
  }

  const order = { ...received, order_id: randomUUID(), total: totalOf(received.items) };
  const shipment = await fulfil(order, settings).catch(() => undefined);
  if (shipment === undefined) return refusal(502, 'The fulfilment centre gave no usable answer.');

  const body = toXml(relay.entity('service.response'), { ...order, ...shipment });
  return { status: 200, type: 'application/xml', body };
}

// In cents, since sums of binary fractions drift.
function totalOf(items: readonly { quantity: number; us_price: number }[]): number {
  return (
    items.reduce((cents, item) => cents + item.quantity * Math.round(item.us_price * 100), 0) / 100
  );
}

async function fulfil(
  { ship_to, bill_to: _, ...order }: EntityValue,
  settings: Settings,
): Promise<EntityValue | undefined> {
  const response = await fetch(settings.fulfilmentUrl, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ ...order, destination: ship_to }),
    signal: AbortSignal.timeout(settings.patience),
  });
  const shipment = (await response.json()) as EntityValue;
  return response.ok && validate(relay.entity('fulfilment.response'), shipment).valid
    ? shipment
    : undefined;
}

function refusal(status: number, reason: string): Answer {
  return { status, type: 'text/plain; charset=utf-8', body: `${reason}\n` };
}
