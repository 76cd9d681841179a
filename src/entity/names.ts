import type { Entity } from './model.ts';

const NOT_IN_NAMES = /[^\p{L}\p{M}\p{Nd}_]/gu;

/** `Created At` as `created_at`, by Spectifly's rules. */
export function snakeName(name: string): string {
  return name
    .replaceAll('&', ' and ')
    .replace(/[ /]+/g, '_')
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .replace(NOT_IN_NAMES, '');
}

/** `Created At` as `createdAt`. */
export function camelName(name: string): string {
  return snakeName(name).replace(/(?<=[^_])_+([^_])/gu, (_, first: string) => first.toUpperCase());
}

/** `Created At` as `CreatedAt`, by Spectifly's rules. A leading digit gets `_` before it. */
export function pascalName(name: string): string {
  return name
    .replace(/(?:^|[_ /]+)(.)/gu, (_, first: string) => first.toUpperCase())
    .replace(NOT_IN_NAMES, '')
    .replace(/^\d/, '_$&');
}

/** An entity as messages name it: `Purchase Order (received)`. */
export function entityLabel({ name, presenter }: Pick<Entity, 'name' | 'presenter'>): string {
  return presenter === undefined ? name : `${name} (${presenter})`;
}
