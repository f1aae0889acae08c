// backtrader's feed classes. Each is CSVData with that format's columns as defaults.
import { isPlainObject, requireBoolean, requireWhole } from '../../checks/values.js';
import { PRICE_COLUMNS } from '../bars.js';
import { adjustPrices, roundLines } from './adjust.js';
import { CSVData } from './csv-data.js';
import type { Draft } from './draft.js';
import type { CSVOptions } from './options.js';
import { option } from './refusal.js';
import { ADJUSTED, PRICES } from './value-columns.js';

/** Lays defaults under options. Anything but an object is left for the constructor to refuse. */
function withDefaults<Options extends Partial<CSVOptions>>(
  defaults: Partial<Options>,
  options: Options,
): Options {
  if (!isPlainObject(options)) return options;
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...options, ...defaults, ...Object.fromEntries(given) };
}

/** A file read by column numbers: by default date, open, high, low, close, volume and open interest. */
export class GenericCSVData extends CSVData {
  constructor(options: Partial<CSVOptions>) {
    super(
      withDefaults(
        { datetime: 0, time: -1, open: 1, high: 2, low: 3, close: 4, volume: 5, openinterest: 6 },
        options,
      ),
    );
  }

  /** @internal */
  protected refine(draft: Draft, options: Partial<CSVOptions>): void {
    const { heading } = draft.file.plan;
    for (const line of PRICE_COLUMNS) {
      const column = draft.lines.get(line) ?? -1;
      const role = heading.roles[column]?.role;
      const meant = role === 'adjusted' ? line === 'close' : draft.lines.get(`${role}`) === column;
      if (!meant && [...PRICE_COLUMNS, 'adjusted'].includes(`${role}`)) {
        draft.warn(
          `the ${line} is read from column ${column}, which is headed ${heading.label(column)}. Check ${option(line)}.`,
        );
      }
    }
    super.refine(draft, options);
  }
}

/** backtrader's own format: a date, perhaps a time, then open, high, low, close, volume and open interest. */
export class BacktraderCSVData extends CSVData {}

/** MetaTrader 4's history export: no header, and date, time, open, high, low, close and volume. */
export class MT4CSVData extends CSVData {
  constructor(options: Partial<CSVOptions>) {
    super(
      withDefaults(
        { datetime: 0, time: 1, open: 2, high: 3, low: 4, close: 5, volume: 6, openinterest: -1 },
        options,
      ),
    );
  }
}

/** The options of `YahooFinanceCSVData`. */
export interface YahooFinanceCSVOptions extends CSVOptions {
  /** Scales the prices by the adjusted close. Default: true. */
  adjclose?: boolean;
  /** Scales the volume the other way when prices are adjusted. Default: true. */
  adjvolume?: boolean;
  /** Rounds the prices to `decimals`. Default: false. */
  round?: boolean;
  /** The decimals that `round` keeps. Default: 2. */
  decimals?: number;
  /** Rounds the volume to this many decimals. Default: no rounding. */
  roundvolume?: number | false;
  /** Has no effect, since the order of the rows is found from their dates. */
  reverse?: boolean;
}

/** A Yahoo Finance download. Prices are adjusted unless `adjclose` is false, and `lines.adjclose` is the adjusted close. */
export class YahooFinanceCSVData extends CSVData {
  /** @internal */
  protected static readonly ownOptions = ['adjvolume', 'round', 'decimals', 'roundvolume', 'reverse'];

  readonly #adjvolume: boolean;
  readonly #decimals: number | undefined;
  readonly #volumeDecimals: number | undefined;

  constructor(options: Partial<YahooFinanceCSVOptions>) {
    super(withDefaults({ adjclose: true }, options));
    const { adjvolume = true, round = false, decimals = 2, roundvolume = false } = options;
    const digits = (name: string, count: number): number => Math.min(20, requireWhole(name, count, 0));
    this.#adjvolume = requireBoolean('adjvolume', adjvolume);
    this.#decimals = requireBoolean('round', round) ? digits('decimals', decimals) : undefined;
    this.#volumeDecimals = roundvolume === false ? undefined : digits('roundvolume', roundvolume);
  }

  /** @internal */
  protected refine(draft: Draft, options: Partial<CSVOptions>): void {
    if (this.adjusted) adjustPrices(draft, options, this.#adjvolume);
    if (this.#decimals !== undefined) roundLines(draft, PRICES, this.#decimals);
    if (this.#volumeDecimals !== undefined) roundLines(draft, ['volume'], this.#volumeDecimals);
    const adjusted = draft.columns.get(ADJUSTED);
    if (adjusted) draft.columns.set('adjclose', adjusted);
  }
}
