import type { CommInfoBase } from '../broker/commission.js';
import { requirePositive, requireWhole } from '../checks/values.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { Sizer } from '../components/sizer.js';

function trancheOf({ stake, tranches }: { stake: number; tranches: number }): number {
  requirePositive('stake', stake);
  return requireWhole('tranches', tranches) > 1 ? Math.trunc(stake / tranches) : stake;
}

/** `stake` units, or one of `tranches` whole parts of them. */
export class FixedSize extends Sizer<typeof FixedSize> {
  static params = { stake: 1, tranches: 1 };

  private readonly tranche = trancheOf(this.p);

  _getsizing(): number {
    return this.tranche;
  }
}

/** `stake` units when flat and twice that otherwise, so that an order reverses the position. */
export class FixedReverser extends Sizer<typeof FixedReverser> {
  static params = { stake: 1 };

  private readonly stake = requirePositive('stake', this.p.stake);

  _getsizing(_comminfo: CommInfoBase, _cash: number, data: DataFeed): number {
    return this.broker.getposition(data).size === 0 ? this.stake : 2 * this.stake;
  }
}

/** A size to pass to `order_target_size`: the position plus one tranche, up to `stake`. */
export class FixedSizeTarget extends Sizer<typeof FixedSizeTarget> {
  static params = { stake: 1, tranches: 1 };

  private readonly tranche = trancheOf(this.p);

  _getsizing(_comminfo: CommInfoBase, _cash: number, data: DataFeed): number {
    const { stake, tranches } = this.p;
    return tranches > 1 ? Math.min(stake, this.broker.getposition(data).size + this.tranche) : stake;
  }
}
