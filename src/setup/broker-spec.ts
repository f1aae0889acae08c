import type { AccountOptions } from '../broker/account-options.js';
import type { Broker } from '../broker/broker.js';
import type { CommissionParams } from '../broker/commission.js';
import type { InstrumentOptions } from '../broker/instrument-options.js';
import type { Columns, LoadedFeed } from '../feeds/bars.js';
import { type DataFeed, PreloadedFeed } from '../feeds/data-feed.js';

/** Exchange rates that are no feed of the run, as plain data. */
export interface RatesSpec extends Pick<
  LoadedFeed,
  'timeframe' | 'compression' | 'session' | 'openStamped' | 'stampHint'
> {
  readonly name: string;
  readonly inverse: boolean;
  readonly time: readonly number[];
  readonly open: readonly number[];
  readonly close: readonly number[];
}

export interface InstrumentSpec extends Omit<InstrumentOptions, 'fx'> {
  readonly fx?: string | RatesSpec;
}

/** A broker's settings as plain data. */
export interface BrokerSpec {
  readonly cash?: number;
  readonly commission: Partial<CommissionParams>;
  readonly slip_perc?: number;
  readonly slip_fixed?: number;
  readonly cheat_on_close?: boolean;
  readonly cheat_on_open?: boolean;
  readonly fundmode?: boolean;
  readonly instruments?: readonly InstrumentSpec[];
  readonly account?: AccountOptions;
  readonly fit?: boolean;
  readonly flat_at_close?: boolean;
}

export function ratesSpecOf(feed: DataFeed, inverse: boolean): RatesSpec {
  const { timeframe, compression, session, openStamped, stampHint, bars } = feed.load();
  const columns = { time: [...bars.time], open: [...bars.columns.open], close: [...bars.columns.close] };
  return { name: feed.name, inverse, timeframe, compression, session, openStamped, stampHint, ...columns };
}

export function setUpBroker(broker: Broker, spec: BrokerSpec): void {
  if (spec.cash !== undefined) broker.setcash(spec.cash);
  broker.setcommission(spec.commission);
  for (const { fx, ...options } of spec.instruments ?? [])
    broker.setinstrument({ ...options, fx: typeof fx === 'object' ? ratesOf(fx) : fx });
  if (spec.account) broker.setaccount(spec.account);
  if (spec.slip_perc !== undefined) broker.set_slippage_perc(spec.slip_perc);
  if (spec.slip_fixed !== undefined) broker.set_slippage_fixed(spec.slip_fixed);
  if (spec.cheat_on_close) broker.set_coc(true);
  if (spec.fundmode) broker.set_fundmode(true);
  if (spec.fit) broker.set_fit(true);
  if (spec.flat_at_close) broker.set_flat_at_close(true);
}

/** A sweep sets its broker up for every run. */
const rateFeeds = new WeakMap<RatesSpec, DataFeed>();

function ratesOf(spec: RatesSpec): InstrumentOptions['fx'] {
  if (!rateFeeds.has(spec)) {
    const { name, inverse, time, open, close, ...timing } = spec;
    const columns = { open: Float64Array.from(open), close: Float64Array.from(close) } as Columns;
    rateFeeds.set(
      spec,
      new PreloadedFeed(name, {
        ...timing,
        bars: { time: Float64Array.from(time), columns },
        actions: [],
        warnings: [],
      }),
    );
  }
  const feed = rateFeeds.get(spec)!;
  return spec.inverse ? { inverse: feed } : feed;
}
