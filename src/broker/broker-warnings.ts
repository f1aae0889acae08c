import { formatNumber } from '../base/text.js';
import { isIntraday } from '../time/timeframe.js';
import type { Notices } from '../base/notices.js';
import type { Account } from './position.js';
import type { PriceBar } from './models.js';
import type { Ticket } from './ticket.js';

/** `"aapl" on 2020-01-31`. */
export function whereAndWhen({ data, playback }: Account): string {
  return `"${data.name}" on ${playback.zone.format(playback.time, isIntraday(data.timeframe))}`;
}

export function warnOfShortCash(
  warnings: Notices,
  { order, account }: Ticket,
  needed: number,
  held: number,
): void {
  warnings.warn(
    'cash',
    () =>
      `An order to ${order.isbuy() ? 'buy' : 'sell'} ${Math.abs(order.size)} of ${whereAndWhen(account)} was refused ` +
      `for lack of cash: it needed ${formatNumber(needed)}, and ${formatNumber(held)} was held. ` +
      'Order less, leaving room for fees and for a gap to the next open, or start with more cash.',
  );
}

/** Warns where a bar cannot tell which of a bracket's prices came first. Call it before the fill takes effect. */
export function warnOfBracketAssumption(warnings: Notices, ticket: Ticket, bar: PriceBar): void {
  const members = ticket.bracket!;
  const stop = exitInRange(members, 1, bar);
  if (!stop) return;
  const advice = 'Shorter bars, with replaydata, would settle it.';
  if (!ticket.order.parent) {
    warnings.warn(
      'stop on entry bar',
      () =>
        `A bracket's stop was in range on its entry bar, for ${whereAndWhen(ticket.account)}. ` +
        `The result assumes that it was not hit, since exits work from the next bar. ${advice}`,
    );
    return;
  }
  const stoppedAtOpen = ticket === stop && stop.side * bar.open >= stop.side * stop.order.created.price;
  if (stoppedAtOpen || !exitInRange(members, -1, bar)) return;
  warnings.warn(
    'stop and target',
    () =>
      `A bracket's stop and target were both in range for ${whereAndWhen(ticket.account)}. ` +
      `The result assumes that the ${ticket === stop ? 'stop' : 'target'} came first. ${advice}`,
  );
}

/** A live stop (`kind` 1) or target (−1) whose price the bar reached. */
function exitInRange(members: readonly Ticket[], kind: number, bar: PriceBar): Ticket | undefined {
  for (const member of members) {
    const { parent, exectype, created } = member.order;
    if (!parent || member.ended || exectype === 'Market' || exectype === 'Close') continue;
    const reached = kind * member.side > 0 ? bar.high >= created.price : bar.low <= created.price;
    if (reached && (exectype === 'Limit') === kind < 0) return member;
  }
  return undefined;
}
