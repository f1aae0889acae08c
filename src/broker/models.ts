// The rules of the market that a user can replace. Fees are replaced by subclassing CommInfoBase.
import type { Order } from './order.js';

/** The bar that an order is matched against. The object is reused, so copy what you keep. */
export interface PriceBar {
  readonly open: number;
  readonly high: number;
  readonly low: number;
  readonly close: number;
  readonly volume: number;
}

/** Decides at what price an order fills. */
export interface FillModel {
  /** The price on this bar, or null for no fill. `standard` is the built-in answer, slippage included. */
  price(order: Order, bar: PriceBar, standard: number | null): number | null;
}

/** Decides how much of an order one bar can fill. */
export interface Filler {
  /** The most units that can fill at `price` on this bar, as a positive number or 0. */
  size(order: Order, price: number, bar: PriceBar): number;
}

/** Decides how far the price moves against an order. */
export interface Slippage {
  /** The distance, 0 or more. The broker applies its direction and the cap. */
  distance(order: Order, price: number, bar: PriceBar): number;
}

/** Where slippage applies, and what happens when it passes the bar's high or low. */
export interface SlippageOptions {
  /** Whether fills at the open slip. Default: true. */
  slip_open?: boolean;
  /** Whether a limit order that slips past the cap fills even without `slip_match`. Default: true. */
  slip_limit?: boolean;
  /** Whether an order that slips past the cap fills at the cap, rather than not on this bar. Default: true. */
  slip_match?: boolean;
  /** Whether such a fill ignores the cap. Default: false. */
  slip_out?: boolean;
}
