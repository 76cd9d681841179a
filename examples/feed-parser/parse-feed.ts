// A parser as people write them. It does not use specimen-kit.
import { type X2jOptions, XMLParser } from 'fast-xml-parser';

export interface Feed {
  readonly title?: string | undefined;
  readonly items?: readonly FeedItem[] | undefined;
}

export interface FeedItem {
  readonly title?: string | undefined;
  readonly link?: string | undefined;
  readonly minutes?: number | undefined;
}

interface RawItem {
  readonly title?: string;
  readonly link?: string;
  readonly enclosure?: { readonly '@_minutes'?: string };
}

const OPTIONS: X2jOptions = {
  ignoreAttributes: false,
  parseTagValue: false,
  trimValues: false,
  htmlEntities: true,
};

/** The first version. A lone `<item>` comes out of the XML library as an object, not a list. */
export function parseFeedNaively(xml: string): Feed {
  return read(xml, OPTIONS);
}

/** The fix. */
export function parseFeed(xml: string): Feed {
  return read(xml, { ...OPTIONS, isArray: (name) => name === 'item' });
}

function read(xml: string, options: X2jOptions): Feed {
  const { title, item }: { title?: string; item?: (RawItem | string)[] } =
    new XMLParser(options).parse(xml).rss.channel ?? {};
  return { title: unlessBlank(title), items: item?.map(readItem) };
}

function readItem(item: RawItem | string): FeedItem {
  // An element without children is read as its text.
  const { title, link, enclosure } = typeof item === 'string' ? ({} as RawItem) : item;
  const minutes = enclosure?.['@_minutes'];
  return {
    title: unlessBlank(title),
    link: unlessBlank(link),
    minutes: minutes === undefined ? undefined : Number(minutes),
  };
}

function unlessBlank(text: string | undefined): string | undefined {
  return text?.trim() ? text : undefined;
}
