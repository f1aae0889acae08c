import { plural } from '../../base/text.js';
import type { Bars } from '../../feeds/bars.js';
import { tStatistic } from '../../statistics/significance.js';
import type { Evidence } from '../evidence.js';
import { gainsOf, isAtEarlierClose } from '../repricing.js';
import { sum } from '../returns.js';
import { type Finding, finePercent, percent, skipped } from '../words.js';
import { tradedFeeds } from './signals.js';

const LEAST_T = 3;
const LEAST_SHARE = 0.25;
const CANDLE_SHARE = 0.8;
const FEWEST_BODIES = 20;

const CAUSES = {
  filter: ["a filter's bars", 'Send orders to the plain feed, and take only signals from the filtered one.'],
  close: [
    'cheat-on-close',
    'Run without --cheat-on-close: a close is known only once it can no longer be traded.',
  ],
  other: ['better than the open', 'Check the fill model or the slippage that the strategy sets.'],
};

/** Check 4: the profit does not come from prices that nobody could have had. */
export function checkFills({ strategy, returns }: Evidence): Finding {
  for (const data of tradedFeeds(strategy)) {
    const share = data
      .sources()
      .map(({ bars }) => midBodyShare(bars))
      .find((each) => each >= CANDLE_SHARE);
    if (share === undefined) continue;
    return {
      status: 'fail',
      message:
        `The bars of "${data.name}" are Heikin-Ashi candles: ${percent(share)} of them open at the middle of the ` +
        'body before. Nobody could trade at those averages.',
      fix: 'Trade on a file of plain prices, and take signals from the HeikinAshi indicator.',
      figures: { mid_body_opens: share },
    };
  }

  let [filtered, atCloses] = [false, false];
  const gains = gainsOf(strategy, (fill, offers) => {
    const { step, price } = fill;
    const open = offers.at(step);
    filtered ||= Math.abs(open - offers.metOn(step)) > 0;
    atCloses ||= isAtEarlierClose(strategy, fill);
    return [price, open];
  });
  if (gains.length === 0) return skipped('No market order was filled, and other orders are not repriced.');
  const [gain, total, t] = [sum(gains), sum(returns), tStatistic(gains)];
  const figures = { market_orders: gains.length, gain, share: total > 0 ? gain / total : null, t };
  if (t >= LEAST_T && gain >= LEAST_SHARE * total) {
    const [cause, fix] = CAUSES[filtered ? 'filter' : atCloses ? 'close' : 'other'];
    const what =
      total <= 0
        ? `The loss is made ${percent(gain, 1)} of the account smaller by`
        : `${gain < total ? `${percent(gain / total)} of` : 'All'} the profit comes from`;
    return {
      status: 'fail',
      message: `${what} fills at prices that were not on offer (${cause}).`,
      fix,
      figures,
    };
  }
  const orders = plural(gains.length, 'market order');
  const message = gains.every((each) => each <= 0)
    ? 'No market order got a better price than the open on offer.'
    : `Against the opens on offer, ${orders} ${gain < 0 ? 'lost' : 'gained'} ${finePercent(Math.abs(gain))} of the account` +
      (gain < 0
        ? '.'
        : t >= LEAST_T
          ? `, which is ${percent(gain / total)} of the profit.`
          : ', which may be chance.');
  return { status: 'ok', message, figures };
}

/** The share of opens that lie at the middle of the previous body, to within a tenth of it. */
function midBodyShare({ columns: { open, close } }: Bars): number {
  let [bodies, middles] = [0, 0];
  for (let i = 1; i < open.length; i++) {
    const body = Math.abs(close[i - 1] - open[i - 1]);
    if (body === 0) continue;
    bodies++;
    if (Math.abs(open[i] - (open[i - 1] + close[i - 1]) / 2) <= body / 10) middles++;
  }
  return bodies < FEWEST_BODIES ? 0 : middles / bodies;
}
