import { Cerebro, CommInfoBase, Strategy, feeds, indicators, run_summary } from 'cerebro-ts';

/** One contract, long above an average and short under it. */
class Trend extends Strategy {
  average = new indicators.SMA(this.data, { period: 20 });

  override next(): void {
    this.order_target_size({ target: this.data.close.get(0) > this.average.get(0) ? 1 : -1 });
  }
}

// A feed for each file, in the order of their names: 2022-03, 2022-06, …
const contracts = await feeds.open('data/made-up/futures');

const cerebro = new Cerebro().addstrategy(Trend);
cerebro.rolloverdata(...contracts, {
  name: 'index',
  checkdate: () => true,
  checkcondition: (current, next) => next.volume.get(0) > current.volume.get(0),
  roll: true,
});
cerebro.broker.setcash(100_000);
cerebro.broker.setinstrument({ type: 'linear', contract: 50, tick: 0.25 });
cerebro.broker.setaccount({ type: 'margin', max_leverage: 15 });
cerebro.broker.setcommission({ commission: 2.5, commtype: CommInfoBase.COMM_FIXED });
cerebro.broker.set_slippage_fixed(0.25);

export const [strategy] = cerebro.run();
console.log(run_summary(strategy));
if (process.argv[2]) cerebro.plot({ file: process.argv[2] });
