import { printable } from '../generators/handlers/refusal.ts';
import { formatFailure } from '../matchers/check/format-report.ts';
import type { CheckFailure, CheckReport, CheckResult } from '../matchers/check/report.ts';
import { type DraftElement, writeXml } from '../src/xml/write-xml.ts';

/** A report as JUnit XML. A check is one test case, or one for each of its failures. */
export function toJunit({ seed, checks, failures }: CheckReport, name: string): string {
  const cases = checks.flatMap((check) => {
    const own = failures.filter((failure) => failure.check === check.name);
    return own.length === 0
      ? testCase(check, name)
      : own.map((failure) => failedCase(failure, name));
  });
  const counts = {
    name,
    tests: cases.length,
    failures: failures.length,
    errors: 0,
  };
  const skipped = checks.filter(({ status }) => status === 'skipped').length;
  const properties = element('properties', {}, [
    element('property', { name: 'seed', value: seed }),
  ]);
  return writeXml(
    element('testsuites', counts, [
      element('testsuite', { ...counts, skipped }, [properties, ...cases]),
    ]),
  );
}

function testCase({ name, status, notes }: CheckResult, classname: string): DraftElement {
  const content = status === 'skipped' ? [element('skipped', { message: notes.join('; ') })] : [];
  return element('testcase', { name, classname }, content);
}

function failedCase(failure: CheckFailure, classname: string): DraftElement {
  const { check, stage, field, message } = failure;
  const details = element(
    'failure',
    { type: check, message },
    { text: printable(formatFailure(failure)) },
  );
  return element('testcase', { name: `${check}: ${stage} ${field}`.trimEnd(), classname }, [
    details,
  ]);
}

function element(
  name: string,
  values: Readonly<Record<string, string | number>>,
  content: DraftElement['content'] = [],
): DraftElement {
  const attributes = Object.entries(values).map(([key, value]) => ({
    name: key,
    text: printable(`${value}`),
  }));
  return { name, namespace: '', attributes, content };
}
