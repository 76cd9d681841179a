import type { Outgoing } from './rig/exchange.ts';

/** A shell command that sends a request. The user's own headers, being secrets, are left to variables. */
export function toCurl(
  { method, url, headers, body }: Outgoing,
  secrets: readonly string[],
): string {
  const words = [
    method === 'HEAD' ? 'curl -I' : `curl -i -X ${method}`,
    /[[\]{}]/.test(url) ? `--globoff ${quoted(url)}` : quoted(url),
    ...Object.entries(headers).map(([name, value]) => `-H ${quoted(`${name}: ${value}`)}`),
    ...secrets.map(
      (name) => `-H ${quoted(`${name}: `)}"$${name.toUpperCase().replace(/\W/g, '_')}"`,
    ),
    ...(body === undefined ? [] : [`--data-raw ${quoted(body)}`]),
  ];
  return words.join(' ');
}

// Control characters do not survive being copied from a terminal, so they are spelt as bytes.
function quoted(text: string): string {
  if (!/[\p{Cc}\u2028\u2029]/u.test(text)) return `'${text.replaceAll("'", String.raw`'\''`)}'`;
  const escaped = text
    .replace(/['\\]/g, '\\$&')
    .replace(/[\p{Cc}\u2028\u2029]/gu, (control) =>
      control === '\n' ? '\\n' : Buffer.from(control).toString('hex').replace(/../g, '\\x$&'),
    );
  return `$'${escaped}'`;
}
