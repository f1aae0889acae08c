// What holding costs from step to step: interest on positions, interest on cash, and funding.
import { firstAtLeast } from '../../base/search.js';
import { requireFinite } from '../../checks/values.js';
import { Money, money, ZERO } from '../../money/money.js';
import { DAY } from '../../time/timeframe.js';
import { startOfDay } from '../../time/wall-time.js';
import { columnFor } from '../columns.js';
import type { FeedPosition } from '../position.js';
import type { BrokerState, Routine } from '../state.js';

/** The interest of commission schemes. */
export function positionInterest({ ledger }: BrokerState): Routine {
  return () => {
    for (const position of ledger.open) {
      const days = Math.round((position.today - position.interestDay) / DAY);
      if (days <= 0) continue;
      position.interestDay += days * DAY;
      const { data, view, instrument } = position;
      if (!instrument.chargesInterest) continue;
      const { scheme } = instrument;
      // An instrument's contract counts in what is borrowed.
      const price =
        instrument.options.contract || instrument.unfunded ? instrument.exposure(1, view.price) : view.price;
      const interest = requireFinite(
        `The interest from ${scheme.constructor.name}`,
        scheme._get_credit_interest(data, view.size, price, days),
      );
      const due = money(interest * position.openingRate(position.openingPrice));
      if (due === ZERO) continue;
      position.accrued = position.accrued.plus(due);
      ledger.charge('interest', due);
    }
  };
}

/** An account's yearly rates, by calendar days. It runs once on each step. */
export function cashInterest({ ledger, timeline, power }: BrokerState): Routine {
  return () => {
    const { wall, step } = timeline;
    const days = step > 0 ? (startOfDay(wall[step]) - startOfDay(wall[step - 1])) / DAY : 0;
    if (days <= 0) return;
    const { cash } = ledger;
    const { loan_rate, cash_rate } = power.account!;
    ledger.charge('interest', Money.ofPrice((-cash * (cash < 0 ? loan_rate : cash_rate) * days) / 365));
  };
}

/** At each close a long pays the rate times its exposure. A resampled bar pays for each of its source's. */
export function funding({ ledger }: BrokerState, position: FeedPosition, column: string): Routine {
  const { tape, view, playback, data } = position;
  const { bars } = playback.finest;
  const rates = columnFor('funding', column, data.name, bars);
  return () => {
    if (!tape.moved || view.size === 0) return;
    const same = bars === tape.bars;
    const first = same
      ? tape.index
      : firstAtLeast(bars.time, (tape.bars.time[tape.index - 1] ?? -Infinity) + 1);
    const end = same ? first + 1 : firstAtLeast(bars.time, tape.time + 1);
    for (let row = first; row < end; row++) {
      if (!rates[row]) continue;
      const close = bars.columns.close[row];
      const exposure = position.instrument.exposure(view.size, close) * position.closingRate(close);
      ledger.charge('funding', Money.ofPrice(exposure * rates[row]));
    }
  };
}
