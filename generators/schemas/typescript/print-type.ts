import type { Member, Shape, Variant } from '../shapes/shape.ts';

const INDENT = '  ';
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

const SIMPLE = {
  text: ['string'],
  integer: ['number', 'bigint'],
  float: ['number'],
  boolean: ['boolean'],
  date: ['string'],
  timestamp: ['Date'],
  unknown: ['unknown'],
  null: ['null'],
} as const;

/** A shape as a TypeScript type. `margin` is the indent of the line that it starts on. */
export function printType(shape: Shape, margin = ''): string {
  return alternatives(shape, margin).join(' | ') || 'never';
}

/** A doc comment with its line end, or nothing if there is nothing to say. */
export function printComment(notes: Member['notes'] = [], margin = ''): string {
  const lines = notes.flatMap(
    (note) =>
      note
        ?.trim()
        .replaceAll('*/', '*\\/')
        .split(/\r\n|[\n\r\u2028\u2029]/) ?? [],
  );
  if (lines.length <= 1) return lines.map((line) => `${margin}/** ${line} */\n`).join('');
  const body = lines.map((line) => `${`${margin} * ${line}`.trimEnd()}\n`).join('');
  return `${margin}/**\n${body}${margin} */\n`;
}

function alternatives(shape: Shape, margin: string): string[] {
  return [...new Set(shape.flatMap((variant) => printVariant(variant, margin)))];
}

function printVariant(variant: Variant, margin: string): string | readonly string[] {
  switch (variant.kind) {
    case 'constant':
      return printLiteral(variant.value);
    case 'named':
      return variant.name;
    case 'list': {
      const items = alternatives(variant.item, margin);
      return items.length > 1 ? `(${items.join(' | ')})[]` : `${items[0] ?? 'never'}[]`;
    }
    case 'object': {
      const lines = variant.members.map((member) => printMember(member, margin + INDENT));
      return lines.length === 0 ? '{ [key: string]: never }' : `{\n${lines.join('')}${margin}}`;
    }
    default:
      return SIMPLE[variant.kind];
  }
}

function printMember({ key, required, shape, notes }: Member, margin: string): string {
  const name = IDENTIFIER.test(key) ? key : printLiteral(key);
  // To the compiler, an object without its own `constructor` still has the inherited one.
  const inherited = !required && key in {} && key !== '__proto__';
  const type = printType(shape, margin) + (inherited ? ` | Object['${key}']` : '');
  return `${printComment(notes, margin)}${margin}${name}${required ? '' : '?'}: ${type};\n`;
}

function printLiteral(value: string | number | boolean): string {
  if (typeof value !== 'string') return String(value);
  const escaped = JSON.stringify(value)
    .slice(1, -1)
    .replace(/\\.|['\u2028\u2029]/g, (found) => REQUOTED[found] ?? found);
  return `'${escaped}'`;
}

const REQUOTED: Readonly<Record<string, string>> = {
  '\\"': '"',
  "'": "\\'",
  '\u2028': '\\u2028',
  '\u2029': '\\u2029',
};
