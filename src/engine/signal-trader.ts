import type { Order } from '../broker/order.js';
import type { SignalFamily, SignalKind } from '../components/signals.js';
import type { Strategy } from '../components/strategy.js';
import type { Line } from '../lines/line.js';
import type { SignalPlan } from './plan.js';

/** Trades the first feed on signals. Several signals of one kind must all agree. */
export class SignalTrader {
  readonly lines = new Map<SignalKind, Line[]>();
  private entry: Order | null = null;

  constructor(private readonly plan: SignalPlan) {}

  add(kind: SignalKind, line: Line): void {
    this.lines.set(kind, [...(this.lines.get(kind) ?? []), line]);
  }

  step(strategy: Strategy): void {
    if (this.entry?.alive() && !this.plan.concurrent) return;
    const side = Math.sign(strategy.position.size);
    if (side === 0) {
      if (this.callsFor(1)) this.enter(strategy, 1);
      else if (this.callsFor(-1)) this.enter(strategy, -1);
      return;
    }
    const exit = side > 0 ? 'SIGNAL_LONGEXIT' : 'SIGNAL_SHORTEXIT';
    const ownExit = this.lines.has(exit);
    const reverse =
      this.says('SIGNAL_LONGSHORT', -side) || (!ownExit && this.holds(entryFamily(-side), -side));
    if (reverse || this.holds(exit, -side) || (!ownExit && this.holds(entryFamily(side), -side)))
      strategy.close();
    if (reverse) this.enter(strategy, -side);
    if (this.plan.accumulate && this.callsFor(side)) this.enter(strategy, side);
  }

  private callsFor(side: number): boolean {
    return this.says('SIGNAL_LONGSHORT', side) || this.holds(entryFamily(side), side);
  }

  /** Whether the plain form has this sign, the inverted one the other, or the third any. */
  private holds(family: SignalFamily, sign: number): boolean {
    const [inverted, any] = FORMS[family];
    return (
      this.says(family, sign) ||
      this.says(inverted, -sign) ||
      (this.lines.get(any)?.every(isNotZero) ?? false)
    );
  }

  private says(kind: SignalKind, sign: number): boolean {
    return this.lines.get(kind)?.every((line) => line.get(0) * sign > 0) ?? false;
  }

  private enter(strategy: Strategy, side: number): void {
    this.entry = side > 0 ? strategy.buy() : strategy.sell();
  }
}

const FORMS: Record<SignalFamily, [inverted: SignalKind, any: SignalKind]> = {
  SIGNAL_LONG: ['SIGNAL_LONG_INV', 'SIGNAL_LONG_ANY'],
  SIGNAL_SHORT: ['SIGNAL_SHORT_INV', 'SIGNAL_SHORT_ANY'],
  SIGNAL_LONGEXIT: ['SIGNAL_LONGEXIT_INV', 'SIGNAL_LONGEXIT_ANY'],
  SIGNAL_SHORTEXIT: ['SIGNAL_SHORTEXIT_INV', 'SIGNAL_SHORTEXIT_ANY'],
};

function isNotZero(line: Line): boolean {
  return Math.abs(line.get(0)) > 0;
}

function entryFamily(side: number): SignalFamily {
  return side > 0 ? 'SIGNAL_LONG' : 'SIGNAL_SHORT';
}
