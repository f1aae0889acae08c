import type { CommInfoBase } from '../../../broker/commission.js';
import type { BrokerSettings } from '../../../broker/settings.js';
import { defaultsOf } from '../../../checks/params.js';
import { formatCount, plural } from '../../../base/text.js';
import { describeInterval, isIntraday } from '../../../time/timeframe.js';
import { PLACEMENT } from '../../../components/component.js';
import type { Strategy } from '../../../components/strategy.js';
import { formatCell } from '../model/format.js';
import type { Block } from '../model/run-page.js';
import type { Figure } from '../model/table.js';
import type { PlayedFeed } from './played-feed.js';
import { cellOf, describeParams } from './values.js';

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
  const figures: Figure[] = [
    { label: 'Starting cash', value: settings.cash, format: 'money' },
    { label: 'Commission', value: describeScheme(settings.schemes.usual) },
    { label: 'Slippage', value: slippage ? describeSlippage(slippage) : 'none' },
    ...when(filler, 'Filler', describeRule(filler)),
    ...when(fillModel, 'Fill model', describeRule(fillModel)),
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
      from < to ? zone.format(bars.time[bar], isIntraday(loaded.timeframe)).replace('T', ' ') : null;
    const terms = describeScheme(strategy.journal.comminfo(feed));
    return [feed.name, describeInterval(loaded), timeOf(from), timeOf(to - 1), zone.name, terms, to - from];
  });
  const columns = ['Feed', 'Bar', 'First', 'Last', 'Time zone', 'Commission', 'Bars'].map((label) => ({
    label,
  }));
  const note =
    played.length > most ? `The first ${formatCount(most)} of ${plural(played.length, 'feed')}.` : undefined;
  return { heading: 'Data', table: { columns, rows }, note };
}

/** A plug-in's class, with the params that differ from its defaults. */
export function describePlugIn({ constructor, p }: { constructor: { name: string }; p: object }): string {
  const changed = describeParams(changedParams(p, defaultsOf(constructor)));
  return changed ? `${constructor.name} (${changed})` : constructor.name;
}

function changedParams(params: object, defaults: Record<string, unknown>): object {
  return Object.fromEntries(Object.entries(params).filter(([name, value]) => value !== defaults[name]));
}

function describeScheme(scheme: CommInfoBase): string {
  const { commission, commtype, percabs, ...others } = scheme.p;
  const rate = commtype === 'COMM_PERC' ? `${formatCell(commission * 100)}%` : `${commission} per unit`;
  const isCustom = !['CommInfoBase', 'CommissionInfo'].includes(scheme.constructor.name);
  const parts = [
    isCustom && scheme.constructor.name,
    commission > 0 ? rate : !isCustom && 'none',
    describeParams(changedParams(others, defaultsOf(scheme.constructor))),
  ];
  return parts.filter(Boolean).join(', ');
}

function describeSlippage({ model, ...switches }: NonNullable<BrokerSettings['slippage']>): string {
  const { perc, fixed } = model as { perc?: number; fixed?: number };
  const amount = perc === undefined ? (fixed ?? describeRule(model)) : `${formatCell(perc * 100)}%`;
  const usual = { slip_open: true, slip_limit: true, slip_match: true, slip_out: false };
  return [String(amount), describeParams(changedParams(switches, usual))].filter(Boolean).join(', ');
}

function describeRule(rule: object | null): string {
  const name = rule?.constructor?.name ?? 'Object';
  const fields = Object.entries((rule as { p?: object } | null)?.p ?? rule ?? {});
  const params = describeParams(Object.fromEntries(fields.filter(([, value]) => typeof value === 'number')));
  return `${name === 'Object' ? 'custom' : name}${params && ` (${params})`}`;
}
