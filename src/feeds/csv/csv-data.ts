import { basename } from 'node:path';
import { BacktestError } from '../../base/errors.js';
import { printable } from '../../base/text.js';
import type { Columns, LoadedFeed, SourceBars } from '../bars.js';
import { DataFeed } from '../data-feed.js';
import { loadBars } from '../load.js';
import { adjustPrices } from './adjust.js';
import type { Draft } from './draft.js';
import { settleMissing } from './missing.js';
import { checkCsvOptions, type CSVOptions } from './options.js';
import { checkPrices } from './price-checks.js';
import { readPriceFile } from './price-file.js';
import { describeReading, type Reading } from './reading.js';
import { naming } from './refusal.js';
import { STANDARD_INPUT } from './source.js';
import { stampHintOf } from './stamp-hint.js';
import { Symbols } from './symbols.js';
import { putInOrder } from './time-order.js';

/** A feed from a text file of prices. The layout, encoding and spellings are worked out from the file. */
export class CSVData extends DataFeed {
  /** Whether prices are scaled by the adjusted close. If not, they are as written. */
  readonly adjusted: boolean;
  /** @internal What was understood of the file. It is set once the feed is loaded. */
  reading: Reading | undefined;

  readonly #options: CSVOptions;
  /** The file, where several feeds share one reading of it. */
  #shared: Symbols | undefined;

  constructor(options: CSVOptions) {
    checkCsvOptions(new.target.name, options, new.target.ownOptions);
    super(options.name ?? options.symbol ?? nameOfFile(options.dataname));
    this.#options = { ...options };
    this.adjusted = options.adjclose ?? false;
  }

  /** @internal The options that a subclass adds. */
  protected static readonly ownOptions: readonly string[] = [];

  /** A feed for each symbol in a file, or for each of `symbols`, named after it. The file is read once, now. */
  static all_symbols<Feed extends CSVData, Options extends CSVOptions>(
    this: new (options: Options) => Feed,
    options: Options,
    symbols?: readonly string[],
  ): Feed[] {
    const whole = new this(options);
    if (options.symbol !== undefined) throw new BacktestError('all_symbols() takes no symbol. Leave it out.');
    const shared = whole.#open();
    const wanted = symbols ?? shared.names;
    const feeds = wanted.map(
      (symbol) => new this({ ...options, symbol, name: wanted.length > 1 ? symbol : options.name }),
    );
    if (feeds.length === 0) feeds.push(whole);
    for (const feed of feeds) feed.#shared = shared;
    return feeds;
  }

  /** @internal */
  get files(): readonly string[] {
    return [this.#options.dataname];
  }

  /** @internal */
  protected read(): LoadedFeed {
    const options = this.#options;
    const symbols = this.#shared ?? this.#open();
    const { totalsLine } = symbols.file;
    const draft = symbols.draft(options.symbol);
    naming(draft.label, () => {
      if (totalsLine)
        draft.warn('the row has prices but no date, so it was taken for a total and skipped.', totalsLine);
      settleMissing(draft, options);
      putInOrder(draft, options);
      this.refine(draft);
      checkPrices(draft, options);
    });
    this.reading = describeReading(draft, symbols.names);
    const loaded = loadBars(printable(draft.label), sourceBarsOf(draft, options), options);
    this.#shared = undefined;
    return loaded;
  }

  /** @internal Changes the bars as written, once they are complete and in order. */
  protected refine(draft: Draft): void {
    if (this.adjusted) adjustPrices(draft, false);
  }

  #open(): Symbols {
    const file = readPriceFile(this.#options);
    return naming(file.label, () => new Symbols(file));
  }
}

function nameOfFile(path: string): string {
  return path === STANDARD_INPUT
    ? 'stdin'
    : basename(path).replace(/(?<=.)(\.[^.]*)?\.gz$|(?<=.)\.[^.]*$/i, '');
}

function sourceBarsOf(
  { wall, offset, columns, warnings, file }: Draft,
  { tz, tzinput }: CSVOptions,
): SourceBars {
  const { heading, date, clock } = file.plan;
  const saysUtc = [date, clock].some((time) => time && /utc|gmt/i.test(heading.names[time.column]));
  const stated = offset ?? (saysUtc && tzinput === undefined ? 0 : undefined);
  // An offset of 0 for all rows marks epochs, whose date depends on the zone. A written date stays as it is.
  const written = stated === 0 && tz !== undefined && !date.epoch;
  return {
    wall,
    offset: written ? new Float64Array(wall.length) : stated,
    columns: Object.fromEntries(columns) as Columns,
    stampHint: stampHintOf(heading.names, heading.names[date.column]),
    warnings,
  };
}
