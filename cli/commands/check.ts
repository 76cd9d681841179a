import { Command } from 'commander';
import {
  CheckFailedError,
  type CheckName,
  type CheckReport,
  checkRelay,
  formatReport,
} from '../../matchers/check/index.ts';
import { CHECK_NAMES } from '../../matchers/check/report.ts';
import type { Rule } from '../../src/entity/violation.ts';
import { toJunit } from '../junit.ts';
import { type CommonFlags, limitOption, seedOption, wholeNumber } from '../options.ts';
import { pluginOption } from '../plugin.ts';
import { names, openRelay, type Pairs, pairsOption, toFault } from '../relay-argument.ts';
import { clearProgress, print, printWarning, showProgress } from '../terminal.ts';
import { writeWhole } from '../write-file.ts';

interface Flags extends CommonFlags {
  readonly service?: string;
  readonly upstream?: Pairs;
  readonly header?: Pairs;
  readonly runs?: number;
  readonly seed?: number;
  readonly timeout?: number;
  readonly checks?: CheckName[];
  readonly skip?: CheckName[];
  readonly faults?: string[];
  readonly tolerate?: Rule[];
  readonly junit?: string;
  readonly json?: string;
}

export const command: Command = new Command('check')
  .argument('<relay>', 'a relay.yaml')
  .option('--service <url>', "the running service (default: the relay's URL)")
  .addOption(
    pairsOption(
      '--upstream <name=url>',
      'where to play an upstream',
      'fulfilment=http://127.0.0.1:4000/orders',
    ),
  )
  .addOption(
    pairsOption(
      '--header <name:value>',
      'a header for every request',
      '"Authorization: Bearer abc"',
      ':',
    ),
  )
  .option('--runs <n>', 'random valid requests (default: 100)', wholeNumber())
  .addOption(seedOption('the same seed sends the same requests'))
  .option(
    '--timeout <ms>',
    'how long the service may take to answer (default: 6000)',
    wholeNumber(1),
  )
  .option('--checks <names>', `run only these: ${CHECK_NAMES.join(', ')}`, names)
  .option('--skip <names>', 'leave these checks out', names)
  .option('--faults <names>', 'the faults to give each upstream, such as 500,hang', names)
  .option('--tolerate <rules>', 'rules that the service need not enforce, such as order', names)
  .option('--junit <file>', 'also write the report as JUnit XML')
  .option('--json <file>', 'also write the report as JSON')
  .addOption(pluginOption())
  .addOption(limitOption())
  .action(async (file: string, flags: Flags) => {
    const { service, runs, seed, timeout, checks, skip, tolerate } = flags;
    const report = await checkRelay(await openRelay(file, flags, flags.upstream), {
      ...{ service, runs, seed, timeout, checks, skip, tolerate },
      faults: flags.faults?.map(toFault),
      headers: Object.fromEntries(flags.header ?? []),
      onWarning: printWarning,
      onProgress: (check, done, total) => showProgress(() => `${check}: ${done} of ${total}`),
    }).catch(reportOf);
    clearProgress();
    await print(`${formatReport(report)}\n`);
    if (flags.junit !== undefined) writeWhole(flags.junit, toJunit(report, file));
    if (flags.json !== undefined) writeWhole(flags.json, `${JSON.stringify(report, null, 2)}\n`);
    if (!report.passed) process.exitCode = 1;
  });

function reportOf(error: unknown): CheckReport {
  if (error instanceof CheckFailedError) return error.report;
  throw error;
}
