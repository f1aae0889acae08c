import * as bt from 'cerebro-ts';
import { casesOf, decode, differences, feedOf } from './cases.js';

function playIndicator({ feeds, indicator: { name, inputs, params }, expected }) {
  const rows = new Map<number, number[]>();
  class Reader extends bt.Strategy {
    sources = inputs?.map((input) =>
      Array.isArray(input)
        ? new bt.indicators[input[0]](this.data, input[1])
        : typeof input === 'string'
          ? this.data[input]
          : input,
    );
    subject = new bt.indicators[name](...(this.sources ?? [this.data]), decode(params));

    next() {
      rows.set(
        this.data.length,
        expected.lines.map((line) => this.subject.lines[line].get(0)),
      );
    }
  }
  new bt.Cerebro().adddata(feedOf(feeds[0])).addstrategy(Reader).run();
  return {
    first_next: [...rows.keys()][0],
    lines: expected.lines,
    values: expected.values.map(([bar]) => [bar, ...(rows.get(bar) ?? [])]),
    checksums: expected.lines.map((_, i) =>
      [...rows].reduce((sum, [bar, row]) => sum + row[i] * ((bar % 7) + 1), 0),
    ),
  };
}

describe('agrees with backtrader: indicators', () => {
  test.each([...casesOf('indicators'), ...casesOf('functions')])('%s', (_name, spec) => {
    const { name, aliases = [] } = spec.indicator;
    for (const alias of aliases) expect(bt.indicators[alias]).toBe(bt.indicators[name]);
    expect([...differences(spec.expected, playIndicator(spec))].slice(0, 5)).toEqual([]);
  });
});
