// The names of RFC 822, and others that have one meaning. "IST" has three, so it is not here.
const NAMES_BY_HOURS: Readonly<Record<string, string>> = {
  '-10': 'HST',
  '-9': 'AKST',
  '-8': 'PST AKDT',
  '-7': 'MST PDT',
  '-6': 'CST MDT',
  '-5': 'EST CDT',
  '-4': 'EDT',
  '-3': 'BRT',
  '0': 'Z UT UTC GMT WET',
  '1': 'CET MEZ BST WEST',
  '2': 'CEST MESZ EET SAST',
  '3': 'EEST MSK',
  '8': 'HKT SGT AWST',
  '9': 'JST KST',
  '9.5': 'ACST',
  '10': 'AEST',
  '10.5': 'ACDT',
  '11': 'AEDT',
  '12': 'NZST',
  '13': 'NZDT',
};

const NAMED: ReadonlyMap<string, number> = new Map(
  Object.entries(NAMES_BY_HOURS).flatMap(([hours, names]) =>
    names.split(' ').map((name) => [name, Number(hours) * 60] as const),
  ),
);

/** The source of a pattern for a zone, to be matched without regard to case. */
export const ZONE = '(?:gmt|utc?)?[+-](?:\\d{4}|\\d\\d?(?::\\d\\d(?::00)?)?)|[a-z]{1,4}';

/** The minutes east of UTC of text that `ZONE` matched, if there is such a zone. */
export function offsetOf(zone: string): number | undefined {
  const numeric = /([+-])(\d\d?):?(\d\d)?/.exec(zone);
  if (numeric === null) return NAMED.get(zone.toUpperCase());
  const [hours, minutes] = [Number(numeric[2]), Number(numeric[3] ?? 0)];
  if (hours > 23 || minutes > 59) return undefined;
  return numeric[1] === '-' ? 0 - (hours * 60 + minutes) : hours * 60 + minutes;
}

/** An offset as `+05:30`. */
export function formatOffset(offset: number): string {
  const size = Math.abs(offset);
  const parts = [Math.floor(size / 60), size % 60].map((part) => String(part).padStart(2, '0'));
  return (offset < 0 ? '-' : '+') + parts.join(':');
}
