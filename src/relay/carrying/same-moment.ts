const PARTS = /^(.+T\d\d:\d\d:\d\d)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)?$/;

/** Whether two DateTimes spell one instant. One without a zone equals only another without. */
export function isSameMoment(a: string, b: string): boolean {
  const moment = momentOf(a);
  return moment !== undefined && moment === momentOf(b);
}

// The fraction stays text, because a Date would round it to milliseconds.
function momentOf(text: string): string | undefined {
  const [, clock, fraction = '', zone] = PARTS.exec(text) ?? [];
  const time = Date.parse(`${clock}${zone ?? 'Z'}`);
  if (Number.isNaN(time)) return undefined;
  const digits = fraction.slice(0, [...fraction].findLastIndex((digit) => digit !== '0') + 1);
  return `${time}.${digits}${zone === undefined ? '' : 'Z'}`;
}
