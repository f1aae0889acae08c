import { readFileSync } from 'node:fs';
import { parse } from 'node:path';
import type { LoadedFeed } from '../bars.js';
import { DataFeed } from '../data-feed.js';
import { checkFeedOptions, type FeedOptions } from '../feed-options.js';
import { loadBars } from '../load.js';

/** The options of `CSVData`. */
export interface CSVOptions extends FeedOptions {
  /** The path of the file. */
  dataname: string;
}

/** A feed from a file with the columns Date, Open, High, Low, Close and, last, Volume. */
export class CSVData extends DataFeed {
  constructor(private readonly options: CSVOptions) {
    checkFeedOptions('CSVData', options, ['dataname']);
    super(options.name ?? parse(options.dataname).name);
  }

  /** @internal */
  protected read(): LoadedFeed {
    const { dataname } = this.options;
    const rows = readFileSync(dataname, 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','));
    const column = (at: number): Float64Array => Float64Array.from(rows, (row) => Number(row.at(at)));
    const wall = Float64Array.from(rows, ([time]) => Date.parse(`${time}Z`));
    const [open, high, low, close, volume] = [1, 2, 3, 4, -1].map(column);
    const columns = { open, high, low, close, volume, openinterest: new Float64Array(rows.length) };
    return loadBars(dataname, { wall, columns }, this.options);
  }
}
