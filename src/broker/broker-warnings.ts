import { formatNumber } from '../core/text.js';
import { isIntraday } from '../core/timeframe.js';
import type { Warnings } from '../core/warnings.js';
import type { Account } from './account.js';
import type { PriceBar } from './rules.js';
import type { Ticket } from './ticket.js';

/** `"aapl" on 2020-01-31`. */
export function whereAndWhen({ data, playback }: Account): string {
  return `"${data.name}" on ${playback.zone.format(playback.time, isIntraday(data.timeframe))}`;
}

export function warnOfShortCash(
  warnings: Warnings,
  { order, account }: Ticket,
  needed: number,
  held: number,
): void {
  warnings.add(
    'cash',
    () =>
      `An order to ${order.isbuy() ? 'buy' : 'sell'} ${Math.abs(order.size)} of ${whereAndWhen(account)} was refused ` +
      `for lack of cash: it needed ${formatNumber(needed)}, and ${formatNumber(held)} was held. ` +
      'Order less, leaving room for fees and for a gap to the next open, or start with more cash.',
  );
}

/** Warns where a bar cannot tell which of a bracket's prices came first. Call it before the fill takes effect. */
export function warnOfBracketAssumption(warnings: Warnings, ticket: Ticket, bar: PriceBar): void {
  const exits = ticket.bracket!.filter((member) => member.order.parent && !member.ended);
  const stop = exits.find((exit) => exit.order.exectype.startsWith('Stop') && reaches(exit, exit.side, bar));
  if (!stop) return;
  const advice = 'Shorter bars, with replaydata, would settle it.';
  if (!ticket.order.parent) {
    warnings.add(
      'stop on entry bar',
      () =>
        `A bracket's stop was in range on its entry bar, for ${whereAndWhen(ticket.account)}. ` +
        `The result assumes that it was not hit, since exits work from the next bar. ${advice}`,
    );
    return;
  }
  const stoppedAtOpen = ticket === stop && stop.side * bar.open >= stop.side * stop.order.created.price;
  if (
    stoppedAtOpen ||
    !exits.some((exit) => exit.order.exectype === 'Limit' && reaches(exit, -exit.side, bar))
  )
    return;
  warnings.add(
    'stop and target',
    () =>
      `A bracket's stop and target were both in range for ${whereAndWhen(ticket.account)}. ` +
      `The result assumes that the ${ticket === stop ? 'stop' : 'target'} came first. ${advice}`,
  );
}

/** Whether the bar went up (`direction` 1) or down (−1) as far as the order's price. */
function reaches({ order }: Ticket, direction: number, bar: PriceBar): boolean {
  return direction > 0 ? bar.high >= order.created.price : bar.low <= order.created.price;
}
