import * as bt from 'cerebro-ts';

function describeBar(data: bt.DataFeed): string | null {
  if (data.length === 0) return null;
  const time = data.timeframe === 'Minutes' ? `T${data.datetime.time().slice(0, 5)}` : '';
  return [data.datetime.date() + time, data.open, data.high, data.low, data.close].join(' ');
}

/** For each step, each feed's current bar as "time open high low close". */
export function stepsOf(addFeeds: (cerebro: bt.Cerebro) => unknown): (string | null)[][] {
  const steps: (string | null)[][] = [];
  class Reader extends bt.Strategy {
    prenext() {
      this.next();
    }
    next() {
      steps.push(this.datas.map(describeBar));
    }
  }
  const cerebro = new bt.Cerebro();
  addFeeds(cerebro);
  cerebro.addstrategy(Reader).run();
  return steps;
}
