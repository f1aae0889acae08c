import { formatNumber } from '../../base/text.js';
import { toFifteenDigits } from '../../money/steps.js';
import type { Filling } from '../filling.js';
import type { Valuation } from '../ledger.js';
import type { Match } from '../matcher.js';
import type { FeedPosition } from '../position.js';
import type { BrokerState } from '../state.js';
import type { Ticket } from '../ticket.js';

const REASON = 'The account was liquidated';

/** Closes a margin account out when its value falls to the maintenance share of its gross exposure. */
export class Liquidation {
  /** Whether something has filled after the current opens, so that those are past. */
  pastOpen = false;

  constructor(
    private readonly state: BrokerState,
    private readonly filling: Filling,
    private readonly maintenance: number,
    private readonly onCloseOut: () => void,
  ) {}

  /** Whether the bar liquidates the account before it can reach an order. */
  comesBefore(ticket: Ticket, match: Match): boolean {
    if (match.at === 'before') return false;
    if (this.isDueAtOpen) return match.at !== 'open' || !this.isNearerStop(ticket);
    if (match.at === 'open') return false;
    const level = this.levelInBar();
    if (level === undefined) return false;
    const [position] = this.state.ledger.open;
    const long = Math.sign(position.view.size);
    // The position's own stop, or a limit that adds to it, lies on the way there.
    const onTheWay = match.at === 'inside' && (ticket.order.exectype === 'Limit') === (ticket.side === long);
    return !(ticket.position === position && onTheWay && long * match.price >= long * level);
  }

  /** Judges the opens, and with one position the whole bar. */
  judgeBar(): void {
    if (this.isDueAtOpen) return this.closeOut('open', (position) => position.openingPrice);
    const level = this.levelInBar();
    if (level !== undefined) this.closeOut('inside', () => level);
  }

  judgeClose(): void {
    if (this.isDue(this.state.ledger.valueAt('close'))) this.closeOut('close', ({ tape }) => tape.close);
    this.pastOpen = false;
  }

  get isDueAtOpen(): boolean {
    return !this.pastOpen && this.isDue(this.state.ledger.valueAt('open'));
  }

  /** Whether an order is a stop of the only position, which a gap passed before the price of liquidation. */
  private isNearerStop({ order, position, side }: Ticket): boolean {
    const { ledger } = this.state;
    if (ledger.open.length !== 1 || side * position.view.size >= 0 || !order.exectype.startsWith('Stop'))
      return false;
    return !this.isDue(ledger.valueAt('open', position, order.created.price));
  }

  private isDue({ value, gross }: Valuation): boolean {
    return gross > 0 && value <= this.maintenance * gross;
  }

  /** The price at which the only position is liquidated, if its bar gets there. */
  private levelInBar(): number | undefined {
    const { ledger } = this.state;
    const [position] = ledger.open;
    if (ledger.open.length !== 1 || !position.tape.moved) return undefined;
    const dueAt = (price: number): boolean => this.isDue(ledger.valueAt('open', position, price));
    let due = position.worstPrice;
    if (!dueAt(due)) return undefined;
    let safe = position.enteredOn === position.tape.index ? position.enteredAt || due : position.tape.open;
    if (dueAt(safe)) return safe;
    // Halving serves every instrument and currency with one formula.
    for (let middle = (safe + due) / 2; middle !== safe && middle !== due; middle = (safe + due) / 2) {
      if (dueAt(middle)) due = middle;
      else safe = middle;
    }
    return toFifteenDigits(due);
  }

  private closeOut(at: Match['at'], priceOf: (position: FeedPosition) => number): void {
    const { ledger, orders, notices, timeline } = this.state;
    orders.cancelAll(REASON, () => true);
    this.onCloseOut();
    for (const position of [...ledger.open]) {
      const { moved, index: bar } = position.tape;
      this.filling.closeOut(position, {
        price: priceOf(position),
        at: moved ? at : 'before',
        bar,
        reason: REASON,
      });
    }
    notices.warn(
      'liquidated',
      () =>
        `The account was liquidated on ${timeline.key(timeline.step)}, when its value fell to ` +
        `${formatNumber(100 * this.maintenance)} % of its exposure or less. That left ${formatNumber(ledger.cash)}. ` +
        'Trade smaller, or set a stop that comes first.',
    );
  }
}
