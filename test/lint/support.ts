import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import { findSlips } from '../../src/lint/index.js';
import { bundleFile } from '../../src/setup/bundle.js';
import { loadClass } from '../../src/setup/class-source.js';
import { userFolder } from '../cli/bt.js';
import { barAt, day } from '../support.js';

/** A strategy with some indicators. `members` is on line 5. Methods other than hooks are read, and never called. */
export const strategyWith = (members: string, top = '') =>
  `import * as bt from 'cerebro-ts'; import { Strategy, Indicator, Order, indicators } from 'cerebro-ts'; ${top}
export default class Mine extends Strategy {
  static params = { period: 3, use: true, movav: indicators.EMA, exit: '15:30', none: '' };
  sma = new indicators.SMA(this.data, { period: 3 }); cross = new bt.ind.CrossOver(this.data, this.sma); macd = new bt.ind.MACD();
  ${members}
}`;

/** Gives a way to write files, run the first on two feeds, and list the slips as `code file:line: message`. */
export function slipFinder() {
  const { folder, write } = userFolder();
  return async (files: Record<string, string>, { run = true, analyzer = '' } = {}) => {
    for (const [name, text] of Object.entries(files)) write(name, text);
    const compile = (name: string) => bundleFile(join(realpathSync(folder()), name));
    const sources = [await compile(Object.keys(files)[0]), ...(analyzer ? [await compile(analyzer)] : [])];
    const cerebro = new bt.Cerebro({ quiet: true }).addstrategy(await loadClass('strategy', sources[0]));
    if (analyzer) cerebro.addanalyzer(await loadClass('analyzer', sources[1]));
    const bars = Array.from({ length: 40 }, (_, i) => ({ ...barAt(day(i), 100 + (i % 7)), score: i }));
    for (const name of ['a', 'b']) cerebro.adddata(new bt.feeds.ArrayData({ dataname: bars, name }));
    const notices = await findSlips(sources, run ? cerebro.run()[0] : undefined);
    return notices.map(({ code, message }) => `${code} ${message.replace(/^\S*cerebro-\w+\//, '')}`);
  };
}
