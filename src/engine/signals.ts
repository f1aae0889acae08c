import type { Order } from '../broker/order.js';
import type { Line } from '../lines/line.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Strategy } from '../components/strategy.js';

/** Goes long above 0 and short below 0. */
export const SIGNAL_LONGSHORT = 'SIGNAL_LONGSHORT';
/** Goes long above 0, and leaves below 0 unless there is a `SIGNAL_LONGEXIT`. */
export const SIGNAL_LONG = 'SIGNAL_LONG';
/** Goes short below 0, and leaves above 0 unless there is a `SIGNAL_SHORTEXIT`. */
export const SIGNAL_SHORT = 'SIGNAL_SHORT';
/** Leaves a long position below 0. */
export const SIGNAL_LONGEXIT = 'SIGNAL_LONGEXIT';
/** Leaves a short position above 0. */
export const SIGNAL_SHORTEXIT = 'SIGNAL_SHORTEXIT';

export const SIGNAL_KINDS = [
  SIGNAL_LONGSHORT,
  SIGNAL_LONG,
  SIGNAL_SHORT,
  SIGNAL_LONGEXIT,
  SIGNAL_SHORTEXIT,
] as const;

/** What a signal's sign means. */
export type SignalKind = (typeof SIGNAL_KINDS)[number];

export interface SignalPlan {
  readonly sources: { kind: SignalKind; make: (data: DataFeed) => Line }[];
  /** Whether a signal adds to a position that it agrees with. */
  accumulate: boolean;
  /** Whether signals act while their last entry order is still alive. */
  concurrent: boolean;
}

/** Trades the first feed on signals. Several signals of one kind must all agree. */
export class SignalTrader {
  private readonly lines = new Map<SignalKind, Line[]>();
  private entry: Order | null = null;

  constructor(
    private readonly strategy: Strategy,
    private readonly plan: SignalPlan,
    readonly sources: readonly Line[],
  ) {
    plan.sources.forEach(({ kind }, i) =>
      this.lines.set(kind, [...(this.lines.get(kind) ?? []), sources[i]]),
    );
  }

  step(): void {
    if (this.entry?.alive() && !this.plan.concurrent) return;
    const side = Math.sign(this.strategy.position.size);
    if (side === 0) {
      if (this.callsFor(1)) this.enter(1);
      else if (this.callsFor(-1)) this.enter(-1);
      return;
    }
    const exit = side > 0 ? SIGNAL_LONGEXIT : SIGNAL_SHORTEXIT;
    const ownExit = this.lines.has(exit);
    const reverse = this.says(SIGNAL_LONGSHORT, -side) || (!ownExit && this.says(entryKind(-side), -side));
    if (reverse || this.says(ownExit ? exit : entryKind(side), -side)) this.strategy.close();
    if (reverse) this.enter(-side);
    else if (this.plan.accumulate && this.callsFor(side)) this.enter(side);
  }

  private callsFor(side: number): boolean {
    return this.says(SIGNAL_LONGSHORT, side) || this.says(entryKind(side), side);
  }

  private says(kind: SignalKind, sign: number): boolean {
    return this.lines.get(kind)?.every((line) => line.get(0) * sign > 0) ?? false;
  }

  private enter(side: number): void {
    this.entry = side > 0 ? this.strategy.buy() : this.strategy.sell();
  }
}

function entryKind(side: number): SignalKind {
  return side > 0 ? SIGNAL_LONG : SIGNAL_SHORT;
}
