import * as bt from 'cerebro-ts';
import { barAt, day } from '../support.js';

const contract = (name: string, closes: number[]) =>
  new bt.feeds.ArrayData({ name, dataname: closes.map((close, i) => barAt(day(i), close)) });

test('holding joined contracts earns the moves of each, and not the gap between them', () => {
  const cerebro = new bt.Cerebro({ quiet: true }).addstrategy(bt.Strategy);
  const joined = cerebro.rolloverdata(contract('old', [100, 110]), contract('new', [120, 125, 125, 150]));
  const [strategy] = cerebro.run();
  const other = new bt.Cerebro({ quiet: true }).adddata(contract('other', [1, 1, 1, 1]));
  const [outsider] = other.addstrategy(bt.Strategy).run();
  for (const each of [strategy, outsider])
    expect([...new bt.Holding(each, [joined]).update(true)]).toEqual(
      [1, 1.1, 1.1, 1.1 * 1.2].map((growth) => expect.closeTo(growth, 12)),
    );
});
