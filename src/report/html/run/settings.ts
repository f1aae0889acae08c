import type { Instrument } from '../../../broker/instrument.js';
import { formatCount, plural } from '../../../base/text.js';
import { describeInterval, isIntraday } from '../../../time/timeframe.js';
import { PLACEMENT } from '../../../components/component.js';
import type { Strategy } from '../../../components/strategy.js';
import type { Block } from '../model/run-page.js';
import type { Figure } from '../model/table.js';
import type { PlayedFeed } from './played-feed.js';
import {
  describeAccount,
  describeCarry,
  describeFees,
  describeInstrument,
  describePlugIn,
  describeRule,
  describeSlippage,
} from './terms.js';
import { cellOf, timeText } from './values.js';

export function strategyBlock(heading: string, strategy: Strategy): Block {
  const { sizer } = strategy;
  // Params are shown as they were given, not rounded.
  const params = Object.entries(strategy.p).map(([label, value]) => ({
    label,
    value: String(cellOf(value)),
  }));
  return { heading, figures: [...params, { label: 'Sizer', value: sizer ? describePlugIn(sizer) : 'none' }] };
}

export function brokerBlock(strategy: Strategy): Block {
  const { settings } = strategy[PLACEMENT].host.trader.state;
  const { slippage, filler, fillModel } = settings;
  const when = (applies: unknown, label: string, value = 'on'): Figure[] =>
    applies ? [{ label, value }] : [];
  const instruments = new Set(strategy.datas.map((feed) => strategy.journal.instrument(feed)));
  const shared = (describe: (instrument: Instrument) => string): string => {
    const texts = new Set([...instruments].map(describe));
    return texts.size > 1 ? 'differs by feed' : [...texts][0];
  };
  const [kind, carry] = [shared(describeInstrument), shared(({ options }) => describeCarry(options))];
  const figures: Figure[] = [
    { label: 'Rules', value: strategy.journal.rules, hint: "A real account's numbers, or backtrader's" },
    { label: 'Starting cash', value: settings.cash, format: 'money' },
    { label: 'Account', value: describeAccount(settings.account) },
    ...when(kind !== 'spot', 'Instrument', kind),
    { label: 'Commission', value: shared(describeFees) },
    ...when(carry, 'Other costs', carry),
    { label: 'Slippage', value: slippage ? describeSlippage(slippage) : 'none' },
    ...when(filler, 'Filler', describeRule(filler)),
    ...when(fillModel, 'Fill model', describeRule(fillModel)),
    ...when(settings.fit, 'Orders cut to fit'),
    ...when(settings.flatAtClose, 'Flat at the close'),
    ...when(settings.cheatOnClose, 'Cheat on close'),
    ...when(settings.cheatOnOpen, 'Cheat on open'),
    ...when(settings.fundmode, 'Fund mode'),
    ...when(!settings.checksubmit, 'Cash check on submit', 'off'),
  ];
  return { heading: 'Broker', figures };
}

export function feedsBlock(strategy: Strategy, played: readonly PlayedFeed[], most: number): Block {
  const rows = played.slice(0, most).map(({ feed, playback: { feed: loaded, bars, zone }, from, to }) => {
    const timeOf = (bar: number): string | null =>
      from < to ? timeText(zone.format(bars.time[bar], isIntraday(loaded.timeframe))) : null;
    const instrument = strategy.journal.instrument(feed);
    const costs = [describeFees(instrument), describeCarry(instrument.options)].filter(
      (text) => text && text !== 'none',
    );
    const terms = [describeInstrument(instrument), costs.join(', ') || 'none'];
    return [
      feed.name,
      ...terms,
      describeInterval(loaded),
      timeOf(from),
      timeOf(to - 1),
      zone.name,
      to - from,
    ];
  });
  const columns = ['Feed', 'Instrument', 'Costs', 'Bar', 'First', 'Last', 'Time zone', 'Bars'].map(
    (label) => ({
      label,
    }),
  );
  const note =
    played.length > most ? `The first ${formatCount(most)} of ${plural(played.length, 'feed')}.` : undefined;
  return { heading: 'Data', table: { columns, rows }, note };
}
