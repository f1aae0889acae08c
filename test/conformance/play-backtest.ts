import * as bt from 'cerebro-ts';
import { decode, feedOf } from './cases.js';
import { orNull, playerOf, sma, traced } from './player.js';

const mapValues = (object = {}, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

function addRollover(cerebro: bt.Cerebro, { name, rollover, roll_from, roll_on_volume }) {
  const parts = rollover.map(feedOf);
  const checkdate =
    roll_from && ((when, current) => when.toISODate() >= (roll_from[parts.indexOf(current)] ?? '9999'));
  const checkcondition = roll_on_volume && ((current, next) => next.volume.get(0) > current.volume.get(0));
  return cerebro.rolloverdata(...parts, { name, checkdate, checkcondition });
}

/** Gives the feeds that a case's indexes mean: for a resampled one, its source. */
function addFeeds(cerebro: bt.Cerebro, specs) {
  const feeds = [];
  for (const spec of specs) {
    const { name, of, resample, replay, chain, rollover, compensate } = spec;
    if (chain || rollover) {
      feeds.push(chain ? cerebro.chaindata(...chain.map(feedOf), { name }) : addRollover(cerebro, spec));
      continue;
    }
    const feed = feeds[of] ?? feedOf(spec);
    feeds.push(feed);
    if (compensate !== undefined) feed.compensate(feeds[compensate]);
    if (resample) cerebro.resampledata(feed, { name, ...resample });
    else if (replay) cerebro.replaydata(feed, { name, ...replay });
    else cerebro.adddata(feed, { name });
  }
  return feeds;
}

function setUp(cerebro: bt.Cerebro, { setup = [], broker = [], sizer, signals = [] }) {
  for (const [method, ...args] of setup) {
    if (method === 'addcalendar') cerebro.addcalendar(new bt.TradingCalendar(args[0]));
    else cerebro[method](...args);
  }
  for (const [method, ...args] of broker) {
    const kinds = { set_filler: bt.fillers, addcommissioninfo: bt.commissions }[method as string];
    cerebro.broker[method](...(kinds ? [new kinds[args[0]](args[1])] : args));
  }
  if (sizer) cerebro.addsizer(bt.sizers[sizer[0]], sizer[1]);
  for (const [kind, period] of signals) {
    cerebro.add_signal(bt[kind], (data) =>
      kind.endsWith('_ANY')
        ? new bt.indicators.CrossOver(data.close, sma(data, period))
        : data.close.sub(sma(data, period)),
    );
  }
}

function addTracers(cerebro: bt.Cerebro, log: string[]) {
  const Child = traced(class extends bt.Analyzer {}, 'child', log);
  class Parent extends bt.Analyzer {
    child = this.addchild(Child);
  }
  cerebro.addanalyzer(traced(Parent, 'analyzer', log));
}

/** The numbers of a WriterFile's first table, by heading. */
function columnsOf(text: string) {
  const [headings, ...rows] = text
    .split('\n\n')[0]
    .split('\n')
    .map((line) => line.split(','));
  const columns = headings.map(
    (heading, i) => [heading, rows.map((row) => (row[i] === '' ? null : Number(row[i])))] as const,
  );
  return Object.fromEntries(columns.filter(([heading]) => !heading.endsWith('datetime')));
}

function outcomeOf(spec, strategy: bt.Strategy, seen) {
  const analyzers = mapValues(spec.analyzers, (_, name) => strategy.analyzers[name].get_analysis());
  const valuesOf = (line: bt.Line) => line.window(strategy.journal.steps).map(orNull);
  return {
    ...seen,
    final: seen.account.at(-1),
    analyzers: JSON.parse(JSON.stringify(analyzers)),
    observers: mapValues(spec.observers, (_, name) => mapValues(strategy.stats[name].lines, valuesOf)),
  };
}

/** Runs a backtest case, and gives what happened in the shape of its `expected`. */
export function playBacktest(spec, rules: bt.RuleSet) {
  const cerebro = new bt.Cerebro({ ...spec.cerebro, rules });
  const feeds = addFeeds(cerebro, spec.feeds);
  setUp(cerebro, spec);
  const players = [spec.strategy ?? {}, ...(spec.others ?? [])].map((plan) => playerOf(plan, spec.record));
  for (const { Player } of players) cerebro.addstrategy(Player);
  mapValues(spec.analyzers, ([name, params], _name) =>
    cerebro.addanalyzer(bt.analyzers[name], { _name, ...decode(params, feeds) }),
  );
  mapValues(spec.observers, ([name, params], _name) =>
    cerebro.addobserver(bt.observers[name], { _name, ...decode(params, feeds) }),
  );
  if (spec.record.includes('hooks')) addTracers(cerebro, players[0].seen.hooks);
  let written = '';
  if (spec.record.includes('writer'))
    cerebro.addwriter(bt.WriterFile, { csv: true, out: { write: (text) => (written += text) } });

  const [first, ...others] = cerebro.run().map((strategy, i) => outcomeOf(spec, strategy, players[i].seen));
  return { ...first, others, writer: columnsOf(written), notices: cerebro.notices };
}
