import { BacktestError } from '../base/errors.js';
import {
  mustBe,
  requireFinite,
  requireKeys,
  requireNonNegative,
  requireOneOf,
  requirePositive,
} from '../checks/values.js';
import { DataFeed } from '../feeds/data-feed.js';

export const INSTRUMENT_TYPES = ['spot', 'linear', 'inverse'] as const;

/** How a position is paid for, and how its profit is counted. */
export type InstrumentType = (typeof INSTRUMENT_TYPES)[number];

/** The options of `setinstrument`. */
export interface InstrumentOptions {
  /** The feed that is described. Without it, all that have no description of their own. */
  name?: string;
  /**
   * `'spot'` (the default) is paid for in full. `'linear'` books only its profit, as futures, perpetuals, forex and
   * CFDs do. `'inverse'` is the same for contracts that are settled in the coin.
   */
  type?: InstrumentType;
  /** Units in one contract. It counts in cost, exposure, profit and percentage fees. Default: 1. */
  contract?: number;
  /** Sizes are cut to a multiple of this. Without it, targets order whole units. */
  lot?: number;
  /** The step of prices. */
  tick?: number;
  /** The fee of a limit order that had to wait, as a fraction of the traded amount. It may be negative. Default: `taker`. */
  maker?: number;
  /** The fee of every other order. Default: the commission scheme's. */
  taker?: number;
  /** The least that an order costs. */
  min_fee?: number;
  /** The gap between bid and ask: an amount, a column's name, or `'bidask'` for the columns `bid` and `ask`. */
  spread?: number | string;
  /** The name of a column of rates. At each close a long pays the rate times its exposure, and a short gets it. */
  funding?: string;
  /** A feed, or the name of one in the run, that prices the instrument's currency in the account's. `'1/name'` is the other way round. */
  fx?: DataFeed | string | { inverse: DataFeed };
}

export const INSTRUMENT_OPTIONS = [
  'type',
  'contract',
  'lot',
  'tick',
  'maker',
  'taker',
  'min_fee',
  'spread',
  'funding',
  'fx',
] as const satisfies readonly (keyof InstrumentOptions)[];

/** Refuses what is impossible whatever the feed, and gives the options that are set. */
export function checkInstrument(given: InstrumentOptions): InstrumentOptions {
  requireKeys('option of setinstrument()', given, [...INSTRUMENT_OPTIONS, 'name']);
  const options: InstrumentOptions = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value != null),
  );
  const { name, type, maker, taker, min_fee, spread, funding, fx } = options;
  if (name !== undefined && typeof name !== 'string') throw mustBe('name', "a feed's name", name);
  if (type !== undefined) requireOneOf('type of instrument', type, INSTRUMENT_TYPES);
  for (const key of ['contract', 'lot', 'tick'] as const) requirePositive(key, options[key] ?? 1);
  if (Math.abs(requireFinite('maker', maker ?? 0)) >= 1) throw mustBe('maker', FRACTION, maker);
  if (requireNonNegative('taker', taker ?? 0) >= 1) throw mustBe('taker', FRACTION, taker);
  requireNonNegative('min_fee', min_fee ?? 0);
  if (typeof spread !== 'string') requireNonNegative('spread', spread ?? 0);
  if (funding !== undefined && typeof funding !== 'string')
    throw mustBe('funding', "a column's name", funding);
  const rates = typeof fx === 'object' && 'inverse' in fx ? fx.inverse : fx;
  if (rates !== undefined && typeof rates !== 'string' && !(rates instanceof DataFeed))
    throw mustBe('fx', "a feed, a feed's name, '1/name' or { inverse: feed }", fx);
  if (type === 'inverse' && typeof fx === 'string' && fx.startsWith('1/') && fx.slice(2) === name)
    throw new BacktestError(
      `An inverse contract books its profit in the coin already. Leave fx out, or give "${name}".`,
    );
  return options;
}

const FRACTION = 'a fraction, such as 0.001 for 0.1 %';
