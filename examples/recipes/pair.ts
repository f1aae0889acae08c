import { Strategy, indicators } from 'cerebro-ts';

/** When the ratio of two prices strays from its mean, sells the dear one and buys the cheap one. */
export default class Pair extends Strategy<typeof Pair> {
  static params = { period: 30, entry: 2, weight: 0.5 };

  ratio = this.data.div(this.data1);
  bands = new indicators.BBands(this.ratio, { period: this.p.period, devfactor: this.p.entry });

  override next(): void {
    const { top, mid, bot } = this.bands.lines;
    const held = this.position.size; // of the first feed
    if (held === 0 && this.ratio > top) this.hold(-this.p.weight);
    else if (held === 0 && this.ratio < bot) this.hold(this.p.weight);
    else if ((held > 0 && this.ratio >= mid) || (held < 0 && this.ratio <= mid)) this.hold(0);
  }

  hold(weight: number): void {
    this.rebalance({ [this.data.name]: weight, [this.data1.name]: -weight });
  }
}
