import type { CommInfoBase } from '../broker/commission.js';
import { requirePositive, requireWhole } from '../checks/values.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { Sizer } from '../components/sizer.js';

/** Refuses impossible params, and gives one part of the stake. */
function partOf({ stake, tranches }: { stake: number; tranches: number }): number {
  return requirePositive('stake', stake) / requireWhole('tranches', tranches);
}

/** A part in lots, or without a lot in whole units. */
function trancheOf({ broker, p }: FixedSize | FixedSizeTarget, part: number, data: DataFeed): number {
  return p.tranches > 1 ? broker.getinstrument(data).inLots(part) : part;
}

/** `stake` units, or one of `tranches` whole parts of them. */
export class FixedSize extends Sizer<typeof FixedSize> {
  static params = { stake: 1, tranches: 1 };

  private readonly part = partOf(this.p);

  _getsizing(_comminfo?: CommInfoBase, _cash?: number, data = this.strategy.data): number {
    return trancheOf(this, this.part, data);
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

  private readonly part = partOf(this.p);

  _getsizing(_comminfo: CommInfoBase, _cash: number, data: DataFeed): number {
    const { stake, tranches } = this.p;
    return tranches > 1
      ? Math.min(stake, this.broker.getposition(data).size + trancheOf(this, this.part, data))
      : stake;
  }
}
