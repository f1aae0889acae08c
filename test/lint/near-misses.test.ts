// Legitimate code that looks like a slip.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkFile } from '../../src/lint/check-file.js';
import { bundleFile } from '../../src/setup/bundle.js';
import { userFolder } from '../cli/bt.js';
import { ROOT } from '../support.js';
import { slipFinder, strategyWith } from './support.js';

const slips = slipFinder();
const { folder, write } = userFolder();

const MEMBERS = {
  'optional indicators': `
    a = this.p.use ? new indicators.SMA() : null;
    b = this.p.use && new indicators.SMA();
    c?: bt.Line; d: bt.Line | undefined = new indicators.SMA(); e = null; f = new indicators.SMA();
    g = this.p.use ? new indicators.SMA() : 0; h = this.make(); i = this.datas[2]; j = this.a?.lines.sma;
    constructor() { super(); this.c = new indicators.SMA(); if (this.p.use) { this.e = new indicators.SMA(); this.k = new indicators.SMA(); } }
    make() { return this.p.use ? new indicators.SMA() : 0; }
    drop() { this.f = undefined; }
    look() { return [!this.a, !this.b, !this.c, !this.d, !this.e, !this.f, !this.g, this.g === 0, this.h === 0, !this.i, !this.j, !this.k, !this.a?.lines.sma]; }`,
  'defensive tests': `
    look() {
      const held = this.getposition() || { size: 0 };
      const source = this.sma || this.data;
      if (!this.position || this.position.size === 0) return this.position ? this.position.size : held;
      if (this.cross && this.cross.get(0) > 0) return this.sma ? this.sma.get(0) : source;
      if (this.position?.size || this.sma == null || this.sma === undefined || this.datas[1] || !this.data1) return;
    }`,
  'values and identities': `
    look(d, other) {
      const pick = this.p.use ? this.sma : this.cross; let line = this.sma; line = 1;
      return [this.cross > 0, this.cross == 1, +this.cross === 1, this.cross.get(0) === 1, !this.cross.get(0), !this.position.size,
        this.sma.length === 3, d === this.data, this.data === this.data1, pick === this.sma, line === 1, other === this.sma,
        this.position === this.getposition(d), this.data.close === this.datas[0].lines.close, this.sma.window(2)[0] === 1,
        this.datas.find((each) => each.name === 'a') ? 1 : 0, this.datas.map((each, i) => i === 0)];
    }`,
  'orders by ref': `
    order = null; last = null; seen = new Set(); refs = new Map(); log = []; book = new Book();
    next() { const made = this.buy(); if (made === this.order || this.log.includes(made)) this.order = made; }
    notify_order(order) {
      if (order === null || order.ref === this.order?.ref || order.parent === this.order || order.data === this.data) return;
      if (order === this.last || this.seen.has(order) || this.log.indexOf(order) > 0 || this.book.has(order)) return;
      this.last = order; this.seen.add(order); this.log.push(order); this.refs.delete(order.ref);
      if ([Order.Margin].includes(order.status) || order.status in { Margin: 1 } || order.isbuy()) return;
      for (const order of this.log) if (order === this.order) return;
      this.log.forEach((order) => order === this.order);
      this.same(order); this.same(this.order);
    }
    same(order) { return order === this.order; }`,
  'times in full': `
    look(i) {
      const now = this.datetime.time(0); const names = ['a'];
      return [now === '15:30:00', now === '15:30:00.250', now >= '15:30', now.slice(0, 5) === '15:30', now.startsWith('15:30'),
        now === this.p.none, this.datetime.date() === '2024-01-05', i in names, 0 in [1], new Book().time(0) === '15:30'];
    }`,
  'members from elsewhere': `
    declare late: number; hook?: () => void; #own = 1; count: number; static shared = 1;
    start() { this.data.tag = 1; Object.assign(this.data1, { weight: 2 }); const self = this; self.alias = 1; give(this); }
    never() { this.later ??= 1; [this.x, this.y] = [1, 2]; ({ z: this.z } = { z: 1 }); this.count++; Object.assign(this, { copied: 1 }); Reflect.set(this, 'set', 1); }
    look() {
      this.hook?.(); if (this.other) this.other(); if ('asked' in this) return this.asked;
      return [this.late, this.#own, this.data.tag, this.data1.weight, this.alias, this.given, this.later, this.x, this.z, this.count,
        this.copied, this.set, this.constructor.name, this.opt ?? 1, typeof this.kind, this.data.length, this.sma.lines.sma, this.p.period];
    }
    static make() { return this.shared + this.name + !this.position; }
    inner() { return [function () { return this.length + !this.position; }, { m() { return this.size; } }]; }`,
  'members by computed names': `
    never(key) { this[key] = 1; } look() { return this.anything; }`,
  'extra columns': `
    rank = this.data.lines.rank;
    look() {
      const { lines } = this.data;
      if (this.data.lines.score && this.data.lines.news) return this.data.lines.news.get(0);
      return [this.data.lines.score.get(0), lines['score'] > 1, this.data.lines.beta?.get(0), !this.rank, lines.hasOwnProperty('x')];
    }`,
  'own things with the same names': `
    book = new Book(); state = { position: null, cross: 0 }; rows = [{ position: 0 }]; levels = [this.sma, 5];
    look(position, { data }) {
      { const position = 0; if (!position) return; }
      return [!position, !data.close, data.score, !this.book.position, !this.state.position, this.state.cross === 1, !this.rows[0].position,
        this.levels[1] === 5, level(this.sma), size(this.position), this.book.look()];
    }`,
};

const TOP = `class Book { position = null; has(order) { return order.ref; } time() { return '15:30'; } look() { return !this.position; } notify_order(o) { return o === this.position; } }
  function give(strategy) { if (strategy.p.none) strategy.given = 1; }
  const level = (x) => (x === 0 ? 0 : x.get(0));
  function size(position) { if (!position) return 0; return position.size; }`;

test.each(Object.entries(MEMBERS))('%s', async (_, members) => {
  expect(await slips({ 'mine.ts': strategyWith(members, TOP) })).toEqual([]);
});

test('base classes, also from a package', async () => {
  const found = await slips({
    'mine.ts': `import { Analyzer, indicators } from 'cerebro-ts'; import { Theirs } from 'theirs';
      abstract class Base extends Theirs { abstract size: number; stop_line = new indicators.SMA();
        look() { return [this.filter ? 1 : 0, this.absent ? 1 : 0, !this.stop_line, this.size, this.entry, this.kept]; } }
      export class Watch extends Analyzer { position = 0; look() { return !this.position; } }
      export default class extends Base { filter = new indicators.SMA(); stop_line = null; never() { this.entry = 1; } }`,
    'node_modules/theirs/package.json': '{}',
    'node_modules/theirs/index.js': `import { Strategy } from 'cerebro-ts';
      export class Theirs extends Strategy { never() { this.kept = 1; } }`,
  });
  expect(found).toEqual([]);
});

test("the project's own strategies", async () => {
  const filesIn = (folder: string, ending: string) =>
    readdirSync(join(ROOT, folder)).flatMap((name) =>
      name.endsWith(ending) ? [readFileSync(join(ROOT, folder, name), 'utf8')] : [],
    );
  const samples = filesIn('docs', '.md').flatMap((page) =>
    [...page.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code),
  );
  const strategies = [
    ...filesIn('examples', '.ts'),
    ...filesIn('bench/strategies', '.ts'),
    ...samples,
  ].filter((code) => /export default class .*extends (bt\.)?Strategy/.test(code) && !/from '\./.test(code));
  expect(strategies.length).toBeGreaterThan(5);
  for (const code of strategies) {
    write('mine.ts', code);
    const notices = await checkFile(await bundleFile(join(folder(), 'mine.ts')));
    expect(notices.filter(({ level }) => level === 'warning')).toEqual([]);
  }
});
