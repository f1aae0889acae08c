import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';

const FIXTURES = join(__dirname, '../fixtures');

export const groups = () => readdirSync(join(FIXTURES, 'conformance/cases'));

/** The export at a path such as `indicators.MovAv.Simple`. */
export const exported = (path: string) => path.split('.').reduce((owner, name) => owner?.[name], bt);

/** The name and contents of each case in a group. */
export function casesOf(group: string): [string, any][] {
  const folder = join(FIXTURES, 'conformance/cases', group);
  return readdirSync(folder).map((file) => [file, JSON.parse(readFileSync(join(folder, file), 'utf8'))]);
}

/** Replaces the JSON spellings that stand for objects. The package's enums are their own names. */
export function decode(json = {}, datas: readonly unknown[] = [], orders = {}): any {
  const decoders = {
    movav: (name) => bt.indicators[name],
    _hma: (name) => bt.indicators[name],
    _movav: (name) => bt.indicators[name],
    calendar: (options) => new bt.TradingCalendar(options),
    tzdata: (index) => (typeof index === 'number' ? datas[index] : index),
    data: (index) => datas[index],
    oco: (name) => orders[name],
    parent: (name) => orders[name],
  };
  return Object.fromEntries(
    Object.entries(json).map(([key, value]) => [key, decoders[key]?.(value) ?? value]),
  );
}

export function feedOf({ file, options, filters = [] }) {
  const feed = new bt.feeds.CSVData({ dataname: join(FIXTURES, file), ...decode(options) });
  for (const [name, params] of filters) feed.addfilter(bt.filters[name], params);
  return feed;
}

/** Every place where `got` departs from `want`. Extra named keys are allowed; extra rows and dates are not. */
export function* differences(want, got, path = 'expected'): Generator<string> {
  if (want !== null && typeof want === 'object' && got !== null && typeof got === 'object') {
    for (const key of Object.keys(want)) yield* differences(want[key], got[key], `${path}.${key}`);
    for (const key of Object.keys(got)) {
      if (/^(\d|date)/i.test(key) && !(key in want)) yield `${path}.${key} is unexpected`;
    }
    return;
  }
  const close =
    typeof want === 'number' &&
    typeof got === 'number' &&
    Math.abs(got - want) <= 1e-9 + 1e-8 * Math.abs(want);
  if (!close && want !== got) yield `${path} is ${JSON.stringify(got)}, not ${JSON.stringify(want)}`;
}
