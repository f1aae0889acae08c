import type { DataFeed } from '../../feeds/data-feed.js';
import { NO_HISTORY, Trade } from '../trade.js';
import { Choices } from './cells.js';
import type { RowFormat } from './packed-list.js';
import type { Rows } from './rows.js';

const WHOLES = ['ref', 'data', 'long', 'baropen', 'barlen'] as const;
const REALS = ['tradeid', 'price', 'commission', 'pnl', 'pnlcomm', 'dtopen', 'dtclose'] as const;

/** Closed trades as rows. */
export class TradeRows implements RowFormat<Trade> {
  readonly wholes = WHOLES;
  readonly reals = REALS;
  private readonly feeds = new Choices<DataFeed>();

  write(trade: Trade, { wholes, reals, w, r }: Rows): boolean {
    if (trade.history.length > 0) return false;
    wholes[w] = trade.ref;
    wholes[w + 1] = this.feeds.placeOf(trade.data);
    wholes[w + 2] = trade.long ? 1 : 0;
    wholes[w + 3] = trade.baropen;
    wholes[w + 4] = trade.barlen;
    reals[r] = trade.tradeid;
    reals[r + 1] = trade.price;
    reals[r + 2] = trade.commission;
    reals[r + 3] = trade.pnl;
    reals[r + 4] = trade.pnlcomm;
    reals[r + 5] = trade.dtopen;
    reals[r + 6] = trade.dtclose!;
    return true;
  }

  read({ wholes, reals, w, r }: Rows): Trade {
    return new Trade({
      ref: wholes[w],
      data: this.feeds.at(wholes[w + 1]),
      // A small number must come back as a whole one, or V8 would change the layout of every Trade.
      tradeid: reals[r] === (reals[r] | 0) ? reals[r] | 0 : reals[r],
      long: wholes[w + 2] === 1,
      size: 0,
      price: reals[r + 1],
      value: 0,
      commission: reals[r + 2],
      pnl: reals[r + 3],
      pnlcomm: reals[r + 4],
      justopened: false,
      baropen: wholes[w + 3],
      barlen: wholes[w + 4],
      dtopen: reals[r + 5],
      dtclose: reals[r + 6],
      history: NO_HISTORY,
    });
  }
}
