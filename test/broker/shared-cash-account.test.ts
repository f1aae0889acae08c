// A bracket's exits follow their own trade, while a cash account's limits hold for the position that strategies share.
import * as bt from 'cerebro-ts';
import { daily, type Script, scripted } from '../support.js';
import { codesOf, fillsOf, statusesOf } from './support.js';

function run(prices: number[], first: Script, second: Script) {
  const cerebro = new bt.Cerebro({ quiet: true }).adddata(daily(prices));
  cerebro.broker.setcash(300);
  cerebro.broker.setaccount({ type: 'cash' });
  return cerebro.addstrategy(scripted(first)).addstrategy(scripted(second)).run();
}

test('an exit sells what another strategy has left, and then ends', () => {
  const [owner] = run(
    [10, 10, 10, 10, 13, 13],
    { 1: (s) => s.buy_bracket({ size: 30, exectype: 'Market', stopprice: 5, limitprice: 12 }) },
    { 2: (s) => s.sell({ size: 10 }) },
  );
  expect(statusesOf(owner)).toEqual(['Completed', 'Canceled', 'Canceled']);
  expect(owner.journal.orders[2].executed).toMatchObject({ size: -20, price: 13 });
  expect([owner.position.size, owner.broker.getcash()]).toEqual([0, 10 * 10 + 20 * 13]);
});

test('an exit that would buy back more than the cash covers is refused, with a warning', () => {
  const [, seller] = run(
    [10, 10, 10, 13, 13],
    { 1: (s) => s.buy({ size: 30 }) },
    { 2: (s) => s.sell_bracket({ size: 1, exectype: 'Market', stopprice: 12, limitprice: 5 }) },
  );
  expect(fillsOf(seller)).toEqual([[3, -1, 10]]);
  expect(statusesOf(seller)).toEqual(['Completed', 'Margin', 'Canceled']);
  expect(codesOf(seller)).toContain('refused');
  expect([seller.position.size, seller.broker.getcash()]).toEqual([29, 10]);
});
