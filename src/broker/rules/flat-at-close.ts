import type { Tape } from '../../feeds/tape.js';
import type { Filling } from '../filling.js';
import type { BrokerState, Routine } from '../state.js';

const REASON = 'Flat at the close';

/** At the close of each session's last bar, cancels a feed's orders and closes its position. */
export function flatAtClose({ positions, orders }: BrokerState, filling: Filling): Routine {
  return () => {
    for (const position of positions) {
      const { tape } = position;
      if (!tape.moved || !endsSession(tape)) continue;
      position.flatOn = tape.index;
      orders.cancelAll(REASON, ({ venue }) => venue === position);
      filling.closeOut(position, { price: tape.close, at: 'close', bar: tape.index, reason: REASON });
    }
  };
}

/** The next bar's time says so also on a half day, which a trader knows of in advance. */
function endsSession({ bars: { time }, index, hours, feed }: Tape): boolean {
  // A bar that opened before midnight and ends on it belongs to the day before.
  const lead = feed.openStamped ? 1 : 0;
  return (
    index === time.length - 1 ||
    hours.sessionOf(time[index + 1] - lead) !== hours.sessionOf(time[index] - lead)
  );
}
