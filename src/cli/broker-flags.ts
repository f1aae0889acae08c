// The flags that set the broker up.
import { Option } from 'commander';
import { BacktestError } from '../base/errors.js';
import { ACCOUNT_TYPES, type AccountOptions } from '../broker/account-options.js';
import { Broker } from '../broker/broker.js';
import { INSTRUMENT_TYPES, type InstrumentOptions } from '../broker/instrument-options.js';
import { type BrokerSpec, type InstrumentSpec, ratesSpecOf, setUpBroker } from '../setup/broker-spec.js';
import { isFile } from '../platform/is-file.js';
import { numberIn } from '../setup/param-text.js';
import { type CsvFlags, openData } from './data-flags.js';
import { readNumber } from './flag-values.js';

type InstrumentFlags = Omit<InstrumentOptions, 'fx'> & { fx?: string };

export interface BrokerFlags extends Omit<InstrumentFlags, 'name' | 'min_fee'> {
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
  fit?: boolean;
  flatAtClose?: boolean;
  minFee?: number;
  account?: AccountOptions['type'];
  maxLeverage?: number;
  maintenance?: number;
  loanRate?: number;
  cashRate?: number;
  /** From a settings file: those of single feeds, which win over the flags. */
  instruments?: readonly InstrumentFlags[];
}

/** The options by their headings in the help. */
export function brokerOptions(): Record<string, Option[]> {
  const number = (flags: string, description: string): Option =>
    new Option(flags, description).argParser(readNumber);
  return {
    'Account:': [
      number('--cash <amount>', 'starting cash (default: 10000)'),
      new Option(
        '--account <type>',
        'cash cannot borrow or sell short; margin can, and is liquidated',
      ).choices(ACCOUNT_TYPES),
      number(
        '--max-leverage <factor>',
        "a margin account's most exposure, as a multiple of its value (default: 2)",
      ),
      number('--maintenance <fraction>', 'the share of exposure at which its value gets it liquidated'),
      number('--loan-rate <rate>', 'yearly interest on cash under 0, as a fraction'),
      number('--cash-rate <rate>', 'yearly interest on cash over 0'),
      new Option('--fundmode', 'measure the value of a fund share, which deposits do not move'),
    ],
    'Costs:': [
      number('--commission <rate>', 'fee as a fraction, 0.001 for 0.1 %; with --margin, cash per contract'),
      new Option('--commtype <kind>', 'whether the fee is a fraction or cash per unit').choices([
        'perc',
        'fixed',
      ]),
      number('--maker <rate>', 'fee of a limit order that had to wait, as a fraction; it may be negative'),
      number('--taker <rate>', 'fee of every other order, in place of --commission'),
      number('--min-fee <amount>', 'the least that an order costs'),
      new Option('--spread <amount>', "bid to ask: an amount, a column's name, or bidask").argParser(
        (text) => (Number.isFinite(numberIn(text)) ? numberIn(text) : text),
      ),
      new Option('--funding <column>', 'rates that a long pays, and a short gets, at each close'),
      number('--interest <rate>', 'yearly interest on short positions, as a fraction'),
      number('--slip-perc <fraction>', 'slippage as a fraction of the price').conflicts('slipFixed'),
      number('--slip-fixed <amount>', 'slippage as an amount'),
    ],
    'Instrument:': [
      new Option(
        '--type <kind>',
        'spot is paid for in full; linear and inverse book only their profit',
      ).choices(INSTRUMENT_TYPES),
      number('--contract <units>', 'units in one contract'),
      number('--lot <size>', 'the step of sizes, such as 0.001 for a coin'),
      number('--tick <step>', 'the step of prices'),
      new Option(
        '--fx <rates>',
        "a feed's name or a file that prices the currency in the account's; 1/name inverts it",
      ),
    ],
    'Orders:': [
      new Option('--fit', 'cut an order that the account does not cover, in place of refusing it'),
      new Option('--flat-at-close', "close positions and cancel orders at each session's last close"),
      new Option('--cheat-on-close', 'fill market orders at the close of the bar that made them'),
      new Option('--cheat-on-open', 'run next_open(), whose market orders fill at the same open'),
    ],
    "backtrader's futures and leverage, in place of --type and --contract:": [
      number('--margin <amount>', 'trade futures, each tying up this much cash'),
      number('--mult <factor>', 'profit per unit for a move of 1 in the price'),
      number('--leverage <factor>', 'a long position costs its value over this'),
    ],
  };
}

/** Refuses an impossible setting before any prices are read. */
export async function brokerSpecOf(flags: BrokerFlags & CsvFlags): Promise<BrokerSpec> {
  const { cash, commission, margin, mult, leverage, interest, fundmode, fit } = flags;
  const commtype = flags.commtype && (flags.commtype === 'perc' ? 'COMM_PERC' : 'COMM_FIXED');
  const spec: BrokerSpec = {
    cash,
    commission: { commission, commtype, margin, mult, leverage, interest },
    slip_perc: flags.slipPerc,
    slip_fixed: flags.slipFixed,
    cheat_on_close: flags.cheatOnClose,
    cheat_on_open: flags.cheatOnOpen,
    fundmode,
    instruments: await instrumentsOf(flags),
    account: accountOf(flags),
    fit,
    flat_at_close: flags.flatAtClose,
  };
  setUpBroker(new Broker(), spec);
  return spec;
}

function accountOf(flags: BrokerFlags): AccountOptions | undefined {
  const { maxLeverage: max_leverage, maintenance, loanRate: loan_rate, cashRate: cash_rate } = flags;
  const options = { max_leverage, maintenance, loan_rate, cash_rate };
  const given = Object.entries(options).find(([, value]) => value !== undefined);
  // These bring a margin account with them.
  const onMargin = [flags, ...(flags.instruments ?? [])].some(
    ({ type }) => type === 'linear' || type === 'inverse',
  );
  const type = flags.account ?? (given && onMargin ? 'margin' : undefined);
  if (type) return { type, ...options };
  if (!given) return undefined;
  const types = given[0] === 'cash_rate' ? '--account cash or --account margin' : '--account margin';
  throw new BacktestError(`--${given[0].replace('_', '-')} is a setting of an account. Add ${types}.`);
}

async function instrumentsOf(flags: BrokerFlags & CsvFlags): Promise<InstrumentSpec[] | undefined> {
  const {
    type,
    contract,
    lot,
    tick,
    maker,
    taker,
    minFee: min_fee,
    spread,
    funding,
    fx,
    instruments = [],
  } = flags;
  const shared = { type, contract, lot, tick, maker, taker, min_fee, spread, funding, fx };
  if (instruments.length === 0 && Object.values(shared).every((value) => value === undefined))
    return undefined;
  const rates = new Map<string, InstrumentSpec['fx']>();
  const specs: InstrumentSpec[] = [];
  for (const each of [shared, ...instruments.map((own) => ({ ...shared, ...own }))]) {
    if (each.fx !== undefined && !rates.has(each.fx)) rates.set(each.fx, await ratesOf(each.fx, flags));
    specs.push({ ...each, fx: rates.get(each.fx!) });
  }
  return specs;
}

/** The file that `--fx` names, if it names one and not a feed. */
export function ratesFileOf(fx: string): string | undefined {
  return [fx, fx.replace(/^1\//, '')].find(isFile);
}

async function ratesOf(fx: string, { tz, tzinput, dateorder }: CsvFlags): Promise<InstrumentSpec['fx']> {
  const file = ratesFileOf(fx);
  if (file === undefined) return fx;
  const [feed] = await openData(file, { tz, tzinput, dateorder }, 'one');
  return ratesSpecOf(feed, file !== fx);
}
