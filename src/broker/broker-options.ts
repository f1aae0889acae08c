// Checks what a broker is made with, and the rules that it is given.
import { mustBe, requireBoolean, requireKeys } from '../checks/values.js';
import type { CommInfoBase } from './commission.js';
import type { Filler, Slippage, SlippageOptions } from './models.js';
import type { BrokerSettings } from './settings.js';

const SLIPPAGE_DEFAULTS = { slip_open: true, slip_limit: true, slip_match: true, slip_out: false };

/** The options of `new brokers.BackBroker()`. Each has a setter too. */
export interface BrokerOptions {
  cash?: number;
  checksubmit?: boolean;
  coc?: boolean;
  coo?: boolean;
  shortcash?: boolean;
  int2pnl?: boolean;
  eosbar?: boolean;
  filler?: Filler | null;
  fundmode?: boolean;
  fundstartval?: number;
  commission?: CommInfoBase;
  slip_perc?: number;
  slip_fixed?: number;
}

/** Those that go straight to the setter of their name. */
export const PLAIN_OPTIONS = [
  'cash',
  'checksubmit',
  'coc',
  'coo',
  'shortcash',
  'int2pnl',
  'eosbar',
  'filler',
  'fundmode',
  'fundstartval',
] as const;

export const BROKER_OPTIONS = [
  ...PLAIN_OPTIONS,
  'commission',
  'slip_perc',
  'slip_fixed',
  ...Object.keys(SLIPPAGE_DEFAULTS),
];

export function slippageOf(model: Slippage | null, options: SlippageOptions): BrokerSettings['slippage'] {
  requireKeys('option for slippage', options, Object.keys(SLIPPAGE_DEFAULTS));
  const switches = { ...SLIPPAGE_DEFAULTS };
  for (const key of Object.keys(switches) as (keyof SlippageOptions)[])
    switches[key] = requireBoolean(key, options[key] ?? switches[key]);
  return requireRule('set_slippage', model, 'distance') && { ...switches, model: model! };
}

export function requireRule<Rule extends object>(
  call: string,
  rule: Rule | null,
  method: keyof Rule & string,
): Rule | null {
  if (rule === null || typeof rule?.[method] === 'function') return rule;
  throw mustBe(`The argument of ${call}()`, `an object with a ${method}() method, or null`, rule);
}
