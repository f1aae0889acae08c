// A run's settings as a program gives them to `optimize` and `verify`.
import { BacktestError } from '../base/errors.js';
import { RULE_SETS, type RuleSet } from '../base/rules.js';
import type { AccountOptions } from '../broker/account-options.js';
import { Broker } from '../broker/broker.js';
import { CommInfoBase, type CommissionParams } from '../broker/commission.js';
import { checkInstrument, type InstrumentOptions } from '../broker/instrument-options.js';
import { defaultsOf } from '../checks/params.js';
import { requireBoolean, requireKeys, requireOneOf } from '../checks/values.js';
import { groupingOf } from '../feeds/resample-options.js';
import { readTime, type TimeInput } from '../time/time-input.js';
import type { TimeFrame } from '../time/timeframe.js';
import { type BrokerSpec, type InstrumentSpec, ratesSpecOf, setUpBroker } from './broker-spec.js';
import type { ReshapeSpec, RunSpec } from './run-spec.js';

/** How each run of a sweep is set up. */
export interface RunSettings {
  /** Whose numbers the runs give. Default: `'market'`. */
  rules?: RuleSet;
  /** Bars before this time only warm indicators up. `'auto'` is the first step on which all are warm. */
  startdate?: TimeInput;
  /** The broker's settings, with those of `setcommission` among them. */
  broker?: Partial<CommissionParams> & {
    cash?: number;
    slip_perc?: number;
    slip_fixed?: number;
    cheat_on_close?: boolean;
    cheat_on_open?: boolean;
    fundmode?: boolean;
    fit?: boolean;
    flat_at_close?: boolean;
    /** The options of `setinstrument`, or a list of such. */
    instrument?: InstrumentOptions | readonly InstrumentOptions[];
    /** The options of `setaccount`. */
    account?: AccountOptions;
  };
  /** Runs on longer bars. `replay` grows each from the short ones; `with_source` keeps those as the first feeds. */
  resample?: {
    timeframe: TimeFrame;
    compression?: number;
    replay?: boolean;
    with_source?: boolean;
    detail?: boolean;
    anchor?: 'midnight' | 'session';
  };
}

export const RUN_SETTINGS: readonly (keyof RunSettings)[] = ['rules', 'startdate', 'broker', 'resample'];

const SWITCHES = ['cheat_on_close', 'cheat_on_open', 'fundmode', 'fit', 'flat_at_close'] as const;

/** Checks the settings, and gives them as plain data. */
export function readRunSettings({
  rules,
  startdate,
  broker,
  resample,
}: RunSettings): Pick<RunSpec, 'rules' | 'startdate' | 'broker' | 'reshape'> {
  return {
    rules: rules === undefined ? undefined : requireOneOf('set of rules', rules, RULE_SETS),
    startdate: startdate == null ? undefined : startTextOf(startdate),
    broker: brokerOf(broker),
    reshape: resample && reshapeOf(resample),
  };
}

function startTextOf(start: TimeInput): string {
  if (start === 'auto') return start;
  const { wall, offset = 0 } = readTime('startdate', start);
  return typeof start === 'string' ? start : new Date(wall - offset).toISOString();
}

function brokerOf(given: RunSettings['broker'] = {}): BrokerSpec {
  const own = ['cash', 'slip_perc', 'slip_fixed', 'instrument', 'account', ...SWITCHES];
  requireKeys('setting of broker', given, [...own, ...Object.keys(defaultsOf(CommInfoBase))]);
  for (const name of SWITCHES) requireBoolean(name, given[name] ?? false);
  const {
    cash,
    slip_perc,
    slip_fixed,
    cheat_on_close,
    cheat_on_open,
    fundmode,
    fit,
    flat_at_close,
    instrument,
    account,
    ...commission
  } = given;
  if (slip_perc !== undefined && slip_fixed !== undefined)
    throw new BacktestError('Give either slip_perc or slip_fixed, not both.');
  const instruments = instrument && [instrument].flat().map(instrumentOf);
  const spec = {
    cash,
    commission,
    slip_perc,
    slip_fixed,
    cheat_on_close,
    cheat_on_open,
    fundmode,
    instruments,
    account,
    fit,
    flat_at_close,
  };
  // An impossible setting is refused now, and not by every run.
  setUpBroker(new Broker(), spec);
  return spec;
}

function instrumentOf(given: InstrumentOptions): InstrumentSpec {
  const { fx, ...options } = checkInstrument(given);
  if (typeof fx !== 'object') return { ...options, fx };
  return { ...options, fx: 'inverse' in fx ? ratesSpecOf(fx.inverse, true) : ratesSpecOf(fx, false) };
}

function reshapeOf(given: NonNullable<RunSettings['resample']>): ReshapeSpec {
  requireKeys('option of resample', given, [
    'timeframe',
    'compression',
    'replay',
    'with_source',
    'detail',
    'anchor',
  ]);
  const { replay = false, with_source = false, ...options } = given;
  const { timeframe, compression } = groupingOf(options);
  const mode = requireBoolean('replay', replay) ? 'replay' : 'resample';
  return {
    timeframe,
    compression,
    mode,
    withSource: requireBoolean('with_source', with_source),
    detail: options.detail,
    anchor: options.anchor,
  };
}
