import type { CommInfoBase } from '../broker/commission.js';
import { requirePositive } from '../checks/values.js';
import { Sizer } from '../components/sizer.js';
import type { DataFeed } from '../feeds/data-feed.js';

/** When flat, what `percents` of the cash buys at the close. Otherwise the position's size. */
export class PercentSizer extends Sizer<typeof PercentSizer> {
  static params = { percents: 20, retint: false };

  private readonly share = requirePositive('percents', this.p.percents) / 100;

  _getsizing(_comminfo: CommInfoBase, cash: number, data: DataFeed): number {
    const { size } = this.broker.getposition(data);
    if (size === 0) return this.units_for(data, cash * this.share, this.p.retint);
    return this.p.retint && this.broker.getinstrument(data).lot === null ? Math.trunc(size) : size;
  }
}

/** `PercentSizer` in whole units. */
export class PercentSizerInt extends PercentSizer {
  static params = { ...PercentSizer.params, retint: true };
}

/** `PercentSizer` with all the cash. Without `fit`, fees or a gap up to the next open get such an order refused. */
export class AllInSizer extends PercentSizer {
  static params = { ...PercentSizer.params, percents: 100 };
}

/** `AllInSizer` in whole units. */
export class AllInSizerInt extends PercentSizer {
  static params = { percents: 100, retint: true };
}
