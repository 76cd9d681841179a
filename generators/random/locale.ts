import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { Faker, FakerOptions } from '@faker-js/faker';
import { SpecError } from '../../src/spec/errors.ts';
import { suggest } from '../../src/spec/suggestion.ts';
import { quote } from '../../src/text/quote.ts';
import { Random } from './random.ts';

/** Faker in one locale, with the stream that it draws from. */
export interface Locale {
  /** As in ISO 639 and ISO 3166: `de` and `CH`. */
  readonly language: string;
  readonly country: string;
  readonly faker: Faker;
  readonly random: Random;
}

/** What generated data takes for the present, so that it is the same on any day. */
export const NOW = Date.UTC(2026, 0, 1);

const require = createRequire(import.meta.url);
const loaded = new Map<string, Locale>();

/** Loads one of faker's locales, such as `de` or `pt_BR`. All together take five times as long. */
export function loadLocale(name = 'en'): Locale {
  let locale = loaded.get(name);
  if (locale === undefined) {
    locale = createLocale(findLocale(name));
    loaded.set(name, locale);
  }
  return locale;
}

function findLocale(name: string): string {
  const names = readdirSync(dirname(require.resolve('@faker-js/faker/locale/en')))
    .filter((file) => file.endsWith('.js') && file !== 'base.js')
    .map((file) => file.slice(0, -'.js'.length));
  const wanted = String(name).replaceAll('-', '_').toLowerCase();
  // Faker has no `de_DE`: the country where a language is at home goes without saying.
  const found =
    names.find((known) => known.toLowerCase() === wanted) ??
    names.find((known) => `${known}_${homeOf(known)}`.toLowerCase() === wanted);
  if (found !== undefined) return found;
  const regional = names.filter((known) => known.startsWith(`${wanted}_`));
  const hint = suggest(String(name), regional.length > 0 ? regional : names);
  throw new SpecError({ code: 'invalid-option', message: `Unknown locale ${quote(name)}.${hint}` });
}

function createLocale(name: string): Locale {
  // The shared instance is the user's too, so it is neither seeded nor drawn from.
  const shared: Faker = require(`@faker-js/faker/locale/${name}`).faker;
  const OwnFaker = shared.constructor as new (options: FakerOptions) => Faker;
  const random = new Random();
  const faker = new OwnFaker({
    locale: shared.rawDefinitions,
    randomizer: { next: () => random.next(), seed: () => undefined },
  });
  faker.setDefaultRefDate(NOW);
  const [language = name, region = ''] = name.split('_');
  return { language, country: /^[A-Z]{2}$/.test(region) ? region : homeOf(name), faker, random };
}

function homeOf(name: string): string {
  const { region = '' } = new Intl.Locale(name.replace(/_.*/, '')).maximize();
  return /^[A-Z]{2}$/.test(region) ? region : 'US';
}
