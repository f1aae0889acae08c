import { explainUnknownCall } from '../../src/checks/unknown-call.js';
import { daily, play } from '../support.js';

function explained(call: (this: any) => unknown): string {
  const strategy = play(daily([100, 101]));
  try {
    call.call(strategy);
  } catch (error) {
    const candidates = [strategy, strategy.broker, strategy.data, strategy.position];
    return (explainUnknownCall(error, candidates) as Error).message;
  }
  throw new Error('The call did not fail.');
}

test.each([
  ['this.orderTargetPercent({})', 'Did you mean this.order_target_percent()?'],
  ['this.order_target_precent({})', 'Did you mean this.order_target_percent()?'],
  ['this.broker.getValue()', 'Did you mean this.broker.getvalue()?'],
  ['const { broker } = this; broker.getCash()', 'Did you mean broker.getcash()?'],
  ['this.getCash()', 'Did you mean this.broker.getcash()?'],
  ['this.position.size()', 'Did you mean this.position.size, without parentheses?'],
  ['this.position.getSize()', 'Did you mean this.position.size, without parentheses?'],
  ['this.data.close(-1)', 'It is a line: write this.data.close.get(-1) for a value'],
])('%s is given its right spelling', (code, advice) => {
  expect(explained(new Function(code) as never)).toContain(` is not a function. ${advice}`);
});

test.each(['this.xylophone()', 'const helper = {}; helper.buy()', 'const helper = {}; helper.bux()'])(
  '%s is given no guess',
  (code) => {
    expect(explained(new Function(code) as never)).toMatch(/ is not a function$/);
  },
);

test('other errors pass as they are', () => {
  for (const error of [new Error('this.getPosition is not a function'), 'text', null]) {
    expect(explainUnknownCall(error, [{ getposition() {} }])).toBe(error);
  }
});
