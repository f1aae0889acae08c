// The account, instruments, costs and plug-ins of a run, in words.
import type { AccountRules } from '../../../broker/account-options.js';
import type { CommInfoBase } from '../../../broker/commission.js';
import type { InstrumentOptions } from '../../../broker/instrument-options.js';
import type { Instrument } from '../../../broker/instrument.js';
import type { BrokerSettings } from '../../../broker/settings.js';
import { defaultsOf } from '../../../checks/params.js';
import { formatCell } from '../model/format.js';
import { describeParams } from './values.js';

const percent = (fraction: number): string => `${formatCell(fraction * 100)}%`;
const listed = (...parts: unknown[]): string => parts.filter(Boolean).join(', ');

export function describeAccount(account: AccountRules | null): string {
  if (!account) return 'default: may sell short, never liquidated';
  const { type, max_leverage, maintenance, loan_rate, cash_rate } = account;
  return listed(
    type,
    type === 'margin' &&
      `up to ${formatCell(max_leverage)}×, liquidated at ${percent(+maintenance.toPrecision(3))} of exposure`,
    loan_rate && `loans cost ${percent(loan_rate)}`,
    cash_rate && `cash earns ${percent(cash_rate)}`,
  );
}

export function describeInstrument({ type, contract, lot, tick, options: { fx } }: Instrument): string {
  const rates = typeof fx === 'object' ? ('inverse' in fx ? `1/${fx.inverse.name}` : fx.name) : fx;
  return listed(
    type,
    contract !== 1 && `contract ${formatCell(contract)}`,
    lot && `lot ${formatCell(lot)}`,
    tick && `tick ${formatCell(tick)}`,
    rates && `converted by ${rates}`,
  );
}

export function describeFees({ scheme, options: { maker, taker, min_fee } }: Instrument): string {
  const own = listed(
    taker !== undefined && `taker ${percent(taker)}`,
    maker !== undefined && `maker ${percent(maker)}`,
    min_fee && `at least ${formatCell(min_fee)}`,
  );
  return listed(describeScheme(scheme, taker === undefined), own) || 'none';
}

export function describeCarry({ spread, funding }: InstrumentOptions): string {
  return listed(
    spread && (typeof spread === 'string' ? `spread from "${spread}"` : `spread ${formatCell(spread)}`),
    funding && `funding from "${funding}"`,
  );
}

/** A plug-in's class, with the params that differ from its defaults. */
export function describePlugIn({ constructor, p }: { constructor: { name: string }; p: object }): string {
  const changed = describeParams(changedParams(p, defaultsOf(constructor)));
  return changed ? `${constructor.name} (${changed})` : constructor.name;
}

function changedParams(params: object, defaults: Record<string, unknown>): object {
  return Object.fromEntries(Object.entries(params).filter(([name, value]) => value !== defaults[name]));
}

function describeScheme(scheme: CommInfoBase, charges: boolean): string {
  const { commission, commtype, percabs, ...others } = scheme.p;
  const rate = commtype === 'COMM_PERC' ? percent(commission) : `${commission} per unit`;
  const isCustom = !['CommInfoBase', 'CommissionInfo'].includes(scheme.constructor.name);
  return listed(
    isCustom && scheme.constructor.name,
    charges && commission > 0 && rate,
    describeParams(changedParams(others, defaultsOf(scheme.constructor))),
  );
}

export function describeSlippage({ model, ...switches }: NonNullable<BrokerSettings['slippage']>): string {
  const { perc, fixed } = model as { perc?: number; fixed?: number };
  const amount = perc === undefined ? (fixed ?? describeRule(model)) : percent(perc);
  const usual = { slip_open: true, slip_limit: true, slip_match: true, slip_out: false };
  return listed(String(amount), describeParams(changedParams(switches, usual)));
}

export function describeRule(rule: object | null): string {
  const name = rule?.constructor?.name ?? 'Object';
  const fields = Object.entries((rule as { p?: object } | null)?.p ?? rule ?? {});
  const params = describeParams(Object.fromEntries(fields.filter(([, value]) => typeof value === 'number')));
  return `${name === 'Object' ? 'custom' : name}${params && ` (${params})`}`;
}
