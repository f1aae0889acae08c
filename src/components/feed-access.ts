import { BacktestError } from '../base/errors.js';
import { plural } from '../base/text.js';
import { yieldTo } from '../checks/subclasses.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { Component, PLACEMENT } from './component.js';

const NUMBERED = Array.from({ length: 20 }, (_, position) => `data${position}`);

/** The part of a strategy that finds feeds by number and by name. */
export abstract class FeedAccess<Class = unknown> extends Component<Class> {
  /** The same as `data`. */
  declare readonly data0: DataFeed;
  /** The same as `datas[1]`, which must exist. */
  declare readonly data1: DataFeed;
  /** The same as `datas[2]`, which must exist. */
  declare readonly data2: DataFeed;
  /** The same as `datas[3]`, which must exist. */
  declare readonly data3: DataFeed;
  /** The same as `datas[4]`, which must exist. */
  declare readonly data4: DataFeed;
  /** The same as `datas[5]`, which must exist. */
  declare readonly data5: DataFeed;
  /** The same as `datas[6]`, which must exist. */
  declare readonly data6: DataFeed;
  /** The same as `datas[7]`, which must exist. */
  declare readonly data7: DataFeed;
  /** The same as `datas[8]`, which must exist. */
  declare readonly data8: DataFeed;
  /** The same as `datas[9]`, which must exist. */
  declare readonly data9: DataFeed;
  /** The same as `datas[10]`, which must exist. */
  declare readonly data10: DataFeed;
  /** The same as `datas[11]`, which must exist. */
  declare readonly data11: DataFeed;
  /** The same as `datas[12]`, which must exist. */
  declare readonly data12: DataFeed;
  /** The same as `datas[13]`, which must exist. */
  declare readonly data13: DataFeed;
  /** The same as `datas[14]`, which must exist. */
  declare readonly data14: DataFeed;
  /** The same as `datas[15]`, which must exist. */
  declare readonly data15: DataFeed;
  /** The same as `datas[16]`, which must exist. */
  declare readonly data16: DataFeed;
  /** The same as `datas[17]`, which must exist. */
  declare readonly data17: DataFeed;
  /** The same as `datas[18]`, which must exist. */
  declare readonly data18: DataFeed;
  /** The same as `datas[19]`, which must exist. */
  declare readonly data19: DataFeed;

  static {
    for (const [position, name] of NUMBERED.entries()) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: FeedAccess): DataFeed {
          return this.datas[position] ?? refuseMissing(position, this.datas.length);
        },
      });
    }
    yieldTo(this.prototype, NUMBERED.slice(3));
  }

  /** The feed with a name. An unknown name throws. */
  getdatabyname(name: string): DataFeed {
    return this[PLACEMENT].host.trader.positionOf(name).data;
  }

  /** The feeds' names. */
  getdatanames(): string[] {
    return this.datas.map((data) => data.name);
  }
}

function refuseMissing(position: number, count: number): never {
  throw new BacktestError(
    `The strategy uses feed ${position + 1}, but the run has ${plural(count, 'feed')}. Add another.`,
  );
}
