import { BacktestError } from '../../base/errors.js';
import type { LoadedFeed } from '../bars.js';
import { DataFeed } from '../data-feed.js';
import { adjustPrices } from './adjust.js';
import type { Draft } from './draft.js';
import { checkCsvOptions, type CSVOptions } from './options.js';
import { readPriceFile } from './read-text.js';
import { describeReading, type Reading } from './reading.js';
import { settle } from './settle.js';
import { stemOf } from './source.js';
import { Symbols } from './symbols.js';

/** A feed from a table of prices in a text file or a string. The layout, encoding and spellings are worked out from it. */
export class CSVData extends DataFeed {
  /** Whether prices are scaled by the adjusted close. If not, they are as written. */
  readonly adjusted: boolean;
  /** @internal What was understood of the file. It is set once the feed is loaded. */
  reading: Reading | undefined;

  readonly #options: Partial<CSVOptions>;
  /** The table, where it was read before the feed was made. */
  #table: Symbols | undefined;
  /** What the folder, archive or workbook that the feed is from has to say. */
  #remarks: readonly string[] = [];

  constructor(options: Partial<CSVOptions>) {
    checkCsvOptions(new.target.name, options, new.target.ownOptions);
    super(options.name ?? options.symbol ?? stemOf(options.dataname ?? ''));
    this.#options = { ...options };
    this.adjusted = options.adjclose ?? false;
  }

  /** @internal The options that a subclass adds. */
  protected static readonly ownOptions: readonly string[] = [];

  /** A feed for each symbol in a file, or for each of `symbols`, named after it. The file is read once, now. */
  static all_symbols<Feed extends CSVData, Options extends Partial<CSVOptions>>(
    this: new (options: Options) => Feed,
    options: Options,
    symbols?: readonly string[],
  ): Feed[] {
    const whole = new this(options);
    if (options.symbol !== undefined) throw new BacktestError('all_symbols() takes no symbol. Leave it out.');
    const table = new Symbols(readPriceFile(whole.#options));
    const wanted = symbols ?? table.names;
    const feeds = wanted.map(
      (symbol) => new this({ ...options, symbol, name: wanted.length > 1 ? symbol : options.name }),
    );
    return (feeds.length > 0 ? feeds : [whole]).map((feed) => feed.over(table));
  }

  /** @internal Has the feed take its bars from a table that is read already, if there is one. */
  over(table: Symbols | undefined, remarks: readonly string[] = []): this {
    this.#table = table;
    this.#remarks = remarks;
    return this;
  }

  /** @internal */
  get files(): readonly string[] {
    const { dataname } = this.#options;
    return dataname === undefined ? [] : [dataname];
  }

  /** @internal */
  protected read(): LoadedFeed {
    const table = this.#table ?? new Symbols(readPriceFile(this.#options));
    const draft = table.draft(this.#options.symbol);
    draft.warnings.push(...this.#remarks);
    const loaded = settle(draft, this.#options, () => this.refine(draft, this.#options));
    this.reading = describeReading(draft, table.names);
    this.#table = undefined;
    return loaded;
  }

  /** @internal Changes the bars as written, once they are complete and in order. */
  protected refine(draft: Draft, options: Partial<CSVOptions>): void {
    if (this.adjusted) adjustPrices(draft, options, false);
  }
}
