// The flags that describe a run. Every command that runs a strategy shares them.
import { type Command, Option } from 'commander';
import { BacktestError } from '../base/errors.js';
import { RULE_SETS, type RuleSet } from '../base/rules.js';
import { sourceOf } from '../setup/class-source.js';
import { DEFAULT_ANALYZERS } from '../setup/default-analyzers.js';
import type { PlugInSpec, ReshapeSpec, RunSpec } from '../setup/run-spec.js';
import { readTime } from '../time/time-input.js';
import type { Interval } from '../time/timeframe.js';
import { type BrokerFlags, brokerOptions, brokerSpecOf } from './broker-flags.js';
import { addDataFlags, type DataFlags } from './data-flags.js';
import { readInterval, readPlugIn, repeatable } from './flag-values.js';

export interface RunFlags extends DataFlags, BrokerFlags {
  rules?: RuleSet;
  start?: string;
  resample?: Interval;
  replay?: Interval;
  withSource?: boolean;
  detail?: boolean;
  anchor?: 'midnight' | 'session';
  roll?: 'volume' | 'expiry';
  filter?: PlugInSpec<string>[];
  analyzer?: PlugInSpec<string>[];
  sizer?: PlugInSpec<string>;
}

export function addRunFlags(command: Command): Command {
  const groups = {
    'Run:': [
      new Option('--rules <set>', "a real account's numbers, or backtrader's (default: market)").choices(
        RULE_SETS,
      ),
      new Option('--start <date>', 'earlier bars only warm indicators up; auto is when all are warm'),
      new Option(
        '--analyzer <name[:params]>',
        'built-in or a file, as in SharpeRatio:timeframe=Days (repeatable)',
      ).argParser(repeatable(readPlugIn)),
      new Option('--sizer <name[:params]>', 'built-in or a file, as in FixedSize:stake=10').argParser(
        readPlugIn,
      ),
    ],
    ...brokerOptions(),
    'Bars:': [
      new Option('--resample <interval>', 'run on longer bars, such as Weeks, 15m or 1h')
        .argParser(readInterval)
        .conflicts('replay'),
      new Option('--replay <interval>', 'the same, growing each bar from the short ones').argParser(
        readInterval,
      ),
      new Option('--with-source', 'with either, keep the short bars too, as the first feeds'),
      new Option('--detail', 'with --resample, orders meet each short bar in turn'),
      new Option('--anchor <origin>', 'where intraday bars are counted from (default: midnight)').choices([
        'midnight',
        'session',
      ]),
      new Option(
        '--roll <when>',
        'join the feeds as futures contracts, and roll positions from each to the next',
      ).choices(['volume', 'expiry']),
      new Option(
        '--filter <name[:params]>',
        'pass every feed through a filter, as in Renko:size=2 (repeatable)',
      ).argParser(repeatable(readPlugIn)),
    ],
  };
  for (const [heading, options] of Object.entries(groups)) {
    for (const option of options) command.addOption(option.helpGroup(heading));
  }
  return addDataFlags(command);
}

/** Compiles the files that the flags name. */
export async function specOf(strategyText: string, flags: RunFlags): Promise<RunSpec> {
  const plugIn = async (
    kind: 'analyzer' | 'sizer',
    { source, params }: PlugInSpec<string>,
  ): Promise<PlugInSpec> => ({
    source: await sourceOf(kind, source),
    params,
  });
  const { rules, start: startdate } = flags;
  if (startdate !== undefined && startdate !== 'auto') readTime('--start, unless it is auto,', startdate);
  const reshape = reshapeOf(flags);
  const [strategy, sizer, analyzers, broker] = await Promise.all([
    sourceOf('strategy', strategyText),
    flags.sizer && plugIn('sizer', flags.sizer),
    flags.analyzer ? Promise.all(flags.analyzer.map((each) => plugIn('analyzer', each))) : DEFAULT_ANALYZERS,
    brokerSpecOf(flags),
  ]);
  return { strategy, sizer, analyzers, broker, reshape, filters: flags.filter, rules, startdate };
}

function reshapeOf({
  resample,
  replay,
  withSource = false,
  detail,
  anchor,
}: RunFlags): ReshapeSpec | undefined {
  const interval = resample ?? replay;
  if (interval) return { ...interval, mode: replay ? 'replay' : 'resample', withSource, detail, anchor };
  const idle = withSource ? '--with-source' : detail ? '--detail' : anchor && '--anchor';
  if (idle) throw new BacktestError(`${idle} needs --resample${detail ? '' : ' or --replay'}. Add one.`);
  return undefined;
}
