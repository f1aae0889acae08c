import { NO_HISTORY, Trade } from '../trade.js';
import { Choices } from './cells.js';
import type { RowFormat } from './packed-list.js';

/** Closed trades as rows. */
export class TradeRows implements RowFormat<Trade> {
  readonly width = 12;
  private readonly feeds = new Choices();

  write(trade: Trade, cells: Float64Array, at: number): boolean {
    cells[at] = trade.ref;
    cells[at + 1] = this.feeds.placeOf(trade.data);
    cells[at + 2] = trade.tradeid;
    cells[at + 3] = Number(trade.long);
    cells[at + 4] = trade.price;
    cells[at + 5] = trade.commission;
    cells[at + 6] = trade.pnl;
    cells[at + 7] = trade.pnlcomm;
    cells[at + 8] = trade.baropen;
    cells[at + 9] = trade.barlen;
    cells[at + 10] = trade.dtopen;
    cells[at + 11] = trade.dtclose!;
    return trade.history.length === 0;
  }

  read(cells: Float64Array): Trade {
    // Whole numbers must come back as such, or V8 would change the layout of every Trade.
    return new Trade({
      ref: cells[0] | 0,
      data: this.feeds.at(cells[1]),
      tradeid: cells[2],
      long: cells[3] === 1,
      size: 0,
      price: cells[4],
      value: 0,
      commission: cells[5],
      pnl: cells[6],
      pnlcomm: cells[7],
      justopened: false,
      baropen: cells[8] | 0,
      barlen: cells[9] | 0,
      dtopen: cells[10],
      dtclose: cells[11],
      history: NO_HISTORY,
    });
  }
}
