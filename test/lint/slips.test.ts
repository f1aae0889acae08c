import { slipFinder, strategyWith } from './support.js';

const slips = slipFinder();
const notified = (code: string) =>
  `order = null; orders = []; byOrder = new Map(); notify_order(order) { ${code} }`;
const method = (code: string) => (/^\w+ = |^constructor|^get /.test(code) ? code : `look() { ${code} }`);

async function expectEach(code: string, cases: string[][]) {
  // One file for all, since compiling is what takes time. Each case has a line and a method of its own.
  const members = cases.map(([text], i) => method(text).replace(/\blook\(/, `look${i}(`));
  const found = await slips({ 'mine.ts': strategyWith(members.join('\n')) });
  expect(found).toEqual(
    cases.map(([, advice], i) => expect.stringMatching(`^${code} mine.ts:${5 + i}: .*${escaped(advice)}`)),
  );
}

const escaped = (text: string) => text.replace(/[^\w ]/g, '\\$&');

test('a position taken for a value', () =>
  expectEach('always-true', [
    ['if (!this.position) this.buy();', 'Write this.position.size.'],
    [
      'if (this.position && this.data.close > this.position.price) this.close();',
      'Write this.position.size.',
    ],
    ['return this.getposition(this.data1) ? 1 : 0;', 'Write this.getposition(this.data1).size.'],
    [
      'for (const d of this.datas) { const pos = this.broker.getposition(d); if (!pos) this.buy(); }',
      'pos.size',
    ],
    ['const { position } = this; while (position) break;', 'Write position.size.'],
    ['return Boolean(this.position);', 'this.position.size'],
    ['return this.position > 0;', 'this.position.size'],
    ['return 0 == this.position;', 'this.position.size'],
    ['get held() { return this.position; } look() { return !this.held; }', 'Write this.held.size.'],
    ['this.datas.forEach((d) => { if (this.sma > 1 || this.getposition(d)) this.close(); });', '(d).size'],
  ]));

test('a line taken for a value', () =>
  expectEach('always-true', [
    ['if (this.cross) this.buy();', 'Write this.cross.get(0).'],
    ['return this.cross === 1;', 'Write this.cross.get(0).'],
    ['return -1 !== this.cross;', 'Write this.cross.get(0).'],
    ['return this.data.close === this.sma.get(0);', 'Write this.data.close.get(0).'],
    ['return this.data.close == this.sma;', 'Write this.data.close.get(0) == this.sma.get(0).'],
    ['return !this.data.volume;', 'Write this.data.volume.get(0).'],
    ['return this.data.lines.score === 1;', 'Write this.data.lines.score.get(0).'],
    ['if (this.macd.lines.signal) return;', 'Write this.macd.lines.signal.get(0).'],
    ['switch (this.cross) { case 1: return; case -1: this.close(); }', 'this.cross.get(0)'],
    ['return [1, -1].includes(this.cross);', 'this.cross.get(0)'],
    ['up = this.data.close.gt(this.sma); look() { if (this.up) this.buy(); }', 'this.up.get(0)'],
    ['both = new bt.And(this.sma, this.cross); look() { if (this.both) this.buy(); }', 'this.both.get(0)'],
    [
      'constructor() { super(); this.rsi = new bt.ind.RSI(); } look() { return !this.rsi; }',
      'this.rsi.get(0)',
    ],
    [
      'maybe = this.p.use ? new bt.ind.RSI() : null; look() { return this.maybe === 50; }',
      'this.maybe.get(0)',
    ],
    ['chosen = new this.p.movav(); look() { return this.chosen === 50; }', 'this.chosen.get(0)'],
    ['list = this.datas.map((d) => new bt.ind.SMA(d)); look(i) { return this.list[i] === 1; }', '[i].get(0)'],
    [
      'map = new Map(this.datas.map((d) => [d, { x: new bt.ind.SMA(d) }])); look(d) { return this.map.get(d).x === 1; }',
      '.x.get(0)',
    ],
  ]));

test('times, dates and lists', () =>
  expectEach('always-true', [
    [`return this.data.datetime.time(0) === '15:30';`, `Write '15:30:00'.`],
    [`const now = this.datetime.time(); return '9:30:00' != now;`, `Write '09:30:00'.`],
    ['return this.datas[1].datetime.time(0) === this.p.exit;', `Write '15:30:00'.`],
    [`return ['10:00', '11:00:00'].includes(this.datetime.time());`, `Write '10:00:00'.`],
    [`return this.datetime.date(0) === '2024/1/5';`, `Write '2024-01-05'.`],
    ['return (o) => o.status in [Order.Margin];', '[Order.Margin].includes('],
    ['const DONE = [Order.Margin]; return (o) => o.status in DONE;', 'Write DONE.includes(o.status).'],
  ]));

test.each([
  ['if (order === this.order) this.order = null;', 'Write order.ref === this.order?.ref.'],
  ['if (this.order != order) this.orders.push(order);', 'Write order.ref != this.order?.ref.'],
  ['this.orders = this.orders.filter((each) => each !== order);', 'order.ref !== each?.ref'],
  ['if (this.orders.includes(order)) return;', 'Look for order.ref.'],
  ['this.byOrder.delete(order);', 'Look for order.ref.'],
  ['if (order.isbuy) return;', 'Write order.isbuy().'],
  ['this.forget(order); } forget(done) { if (done === this.order) this.order = null;', 'done.ref'],
])('a notified order: %s', async (code, advice) => {
  expect(await slips({ 'mine.ts': strategyWith(notified(code)) })).toEqual([
    expect.stringMatching(`^always-true mine.ts:5: .*${escaped(advice)}`),
  ]);
});

test('members that are not there', () =>
  expectEach('unknown-member', [
    ['const list = []; list.length = 0; return this.length > 5;', 'Write this.datetime.length.'],
    ['return this.period;', 'Write this.p.period.'],
    ['return this.data.score > 1;', 'Write this.data.lines.score.'],
    ['this.score = this.data1.score ?? 0;', 'Write this.data1.lines.score.'],
    ['for (const d of this.datas) if (d.Close > 1) return;', 'Write d.close.'],
    ['for (const [i, d] of this.datas.entries()) if (i.x + d.score) return;', 'Write d.lines.score.'],
    ['return this.data.close.value;', 'Its value is this.data.close.get(0).'],
    ['return this.pivot;', 'Check its spelling'],
    ['return this.data.rank;', 'Its lines are close, open'],
    ['return this.data.lines.scroe > 1;', 'score'],
    ['return this.macd.signal;', 'Write this.macd.lines.signal.'],
    ['return this.macd.lines.histogram > 0;', 'The lines are macd, signal.'],
    ['return this.sma.period;', 'Write this.sma.p.period.'],
    ['return this.smaa.get(0);', 'Did you mean this.sma?'],
    ['if (this.isLong) return;', 'give it a value first'],
    ['return this.position.qty;', 'It has size, price'],
    ['return this.broker.Value;', 'Write this.broker.getvalue().'],
    ['this.orderTargetPercent({ target: 1 });', 'Write this.order_target_percent().'],
  ]));

test('imported files are read, and packages are not', async () => {
  const found = await slips({
    'mine.ts': `import { Base } from './lib/base.js'; import { flat } from './lib/flat.js'; import { theirs } from 'theirs';
      export default class extends Base { next() { flat(this); theirs(this); } }`,
    'lib/base.ts': `import { Indicator, Strategy } from 'cerebro-ts';
      class Own extends Indicator { lines = { own: this.line() };
        next() { this.lines.own.set(this.data.close === 1 ? 0 : 1); } }
      export class Base extends Strategy { own = new Own();
        stop() { if (this.own && this.barCount > 0) return; } }`,
    'lib/flat.ts': '\nexport const flat = (strategy) => !strategy.position;',
    'node_modules/theirs/package.json': '{}',
    'node_modules/theirs/index.js': 'export function theirs(s) { return s.status in [1] || !s.position; }',
  });
  expect(found.map((each) => each.split(': ')[0])).toEqual([
    'always-true lib/base.ts:3',
    'always-true lib/base.ts:5',
    'unknown-member lib/base.ts:5',
    'always-true lib/flat.ts:2',
  ]);
});

test('analyzers, helpers and mixins are read', async () => {
  const found = await slips(
    {
      'mine.js': `import { Strategy } from 'cerebro-ts';
        class Risk { constructor(strategy) { this.strategy = strategy; } get flat() { return !this.strategy.position; } }
        const withExit = (Base) => class extends Base { exit() { if (this.position) this.close(); } };
        export default class extends withExit(Strategy) { risk = new Risk(this); }`,
      'watch.ts': `import { Analyzer } from 'cerebro-ts';
        export default class extends Analyzer { next() { if (this.strategy.position) this.rets.n = this.position; } }`,
    },
    { analyzer: 'watch.ts' },
  );
  expect(found.map((each) => each.split(': ')[0])).toEqual([
    'always-true mine.js:2',
    'always-true mine.js:3',
    'always-true watch.ts:2',
    'unknown-member watch.ts:2',
  ]);
});

test('a test that cannot change is found without a run', async () => {
  const code = strategyWith('look() { return !this.position || this.cross === 1 || this.length; }');
  expect(await slips({ 'mine.ts': code }, { run: false })).toEqual([
    'always-true mine.ts:5: this.position is an object, so as a test it is always true, also when flat. Write this.position.size.',
    'always-true mine.ts:5: this.cross is a line, so it is never identical to a number. Write this.cross.get(0).',
  ]);
});
