// The flags that describe a run. `bt run` and `bt optimize` share them.
import { type Command, Option } from 'commander';
import { BacktestError } from '../base/errors.js';
import type { Interval } from '../time/timeframe.js';
import { sourceOf } from '../setup/class-source.js';
import { type BrokerSpec, DEFAULT_ANALYZERS, type PlugInSpec, type RunSpec } from '../setup/run-spec.js';
import { addDataFlags, type DataFlags } from './data-flags.js';
import { readInterval, readNumber, readPlugIn, repeatable } from './flag-values.js';

export interface RunFlags extends DataFlags {
  resample?: Interval;
  replay?: Interval;
  withSource?: boolean;
  analyzer?: PlugInSpec<string>[];
  sizer?: PlugInSpec<string>;
  cash?: number;
  commission?: number;
  commtype?: 'perc' | 'fixed';
  margin?: number;
  mult?: number;
  leverage?: number;
  interest?: number;
  slipPerc?: number;
  slipFixed?: number;
  cheatOnClose?: boolean;
  cheatOnOpen?: boolean;
  fundmode?: boolean;
}

export function addRunFlags(command: Command): Command {
  const number = (flags: string, description: string): Option =>
    new Option(flags, description).argParser(readNumber);
  const groups = {
    'Plug-ins:': [
      new Option(
        '--analyzer <name[:params]>',
        'built-in or a file, as in SharpeRatio:timeframe=Days (repeatable)',
      ).argParser(repeatable(readPlugIn)),
      new Option('--sizer <name[:params]>', 'built-in or a file, as in FixedSize:stake=10').argParser(
        readPlugIn,
      ),
    ],
    'Broker:': [
      number('--cash <amount>', 'starting cash (default: 10000)'),
      number('--commission <rate>', 'fee as a fraction, 0.001 for 0.1 %; with --margin, cash per contract'),
      new Option('--commtype <kind>', 'whether the fee is a fraction or cash per unit').choices([
        'perc',
        'fixed',
      ]),
      number('--margin <amount>', 'trade futures, each tying up this much cash'),
      number('--mult <factor>', 'profit per unit for a move of 1 in the price'),
      number('--leverage <factor>', 'a long position costs its value over this'),
      number('--interest <rate>', 'yearly interest on short positions, as a fraction'),
      number('--slip-perc <fraction>', 'slippage as a fraction of the price').conflicts('slipFixed'),
      number('--slip-fixed <amount>', 'slippage as an amount'),
      new Option('--cheat-on-close', 'fill market orders at the close of the bar that made them'),
      new Option('--cheat-on-open', 'run next_open(), whose market orders fill at the same open'),
      new Option('--fundmode', 'measure the value of a fund share, which deposits do not move'),
    ],
    'Bars:': [
      new Option('--resample <interval>', 'run on longer bars, such as Weeks, 15m or 1h')
        .argParser(readInterval)
        .conflicts('replay'),
      new Option('--replay <interval>', 'the same, growing each bar from the short ones').argParser(
        readInterval,
      ),
      new Option('--with-source', 'with either, keep the short bars too, as the first feeds'),
    ],
  };
  addDataFlags(command);
  for (const [heading, options] of Object.entries(groups)) {
    for (const option of options) command.addOption(option.helpGroup(heading));
  }
  return command;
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
  const interval = flags.resample ?? flags.replay;
  const withSource = flags.withSource ?? false;
  if (withSource && !interval)
    throw new BacktestError('--with-source needs --resample or --replay. Add one.');
  const [strategy, sizer, analyzers] = await Promise.all([
    sourceOf('strategy', strategyText),
    flags.sizer && plugIn('sizer', flags.sizer),
    flags.analyzer ? Promise.all(flags.analyzer.map((each) => plugIn('analyzer', each))) : DEFAULT_ANALYZERS,
  ]);
  const reshape =
    interval && ({ ...interval, mode: flags.replay ? 'replay' : 'resample', withSource } as const);
  return { strategy, sizer, analyzers, broker: brokerOf(flags), reshape };
}

function brokerOf(flags: RunFlags): BrokerSpec {
  const { cash, commission, margin, mult, leverage, interest, fundmode } = flags;
  const commtype = flags.commtype && (flags.commtype === 'perc' ? 'COMM_PERC' : 'COMM_FIXED');
  return {
    cash,
    commission: { commission, commtype, margin, mult, leverage, interest },
    slip_perc: flags.slipPerc,
    slip_fixed: flags.slipFixed,
    cheat_on_close: flags.cheatOnClose,
    cheat_on_open: flags.cheatOnOpen,
    fundmode,
  };
}
