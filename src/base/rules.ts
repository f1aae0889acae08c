import { type Notices, worded, type Wording } from './notices.js';

export const RULE_SETS = ['market', 'backtrader'] as const;

/** Whose numbers a run gives: a real account's, or backtrader's. */
export type RuleSet = (typeof RULE_SETS)[number];

/** The codes of the places where the two sets of rules differ, with what the market's rules do there. */
const CORRECTIONS = {
  'past-price': 'an order meets only prices from after it was made',
  stamp: 'such a bar is seen once it has ended',
  session: 'the evening belongs to the next day',
  pending: 'waiting market orders count as filled',
  target: 'a target is the cash to tie up, at a price that is known',
  'exit-refused': 'an order that only reduces a position needs no cash',
  'oco-cash': 'orders that cancel each other need the cash of the dearest only',
  'sell-first': "it is tried again after the step's other market orders",
  'open-first': 'the one that the open fills goes first',
  'entry-bar': "exits work on the entry's bar where it proves that they came later",
  'reduce-only': 'an exit fills at most what is held',
  'day-order': 'it lasts for the next session',
  'slippage-cap': 'only the real range of the bar whose price is used caps slippage',
  volume: 'orders share what was really traded',
  'margin-value': 'open profit counts once',
  'negative-price': 'the distance is taken of the price without its sign',
  'feed-ended': 'a position in it is closed at its last close, and other orders are rejected',
};

export type Correction = keyof typeof CORRECTIONS;

export function isCorrection(code: string): code is Correction {
  return Object.hasOwn(CORRECTIONS, code);
}

/** The rules of one run. The two sets never differ silently. */
export class Rules {
  readonly market: boolean;

  constructor(
    set: RuleSet,
    readonly notices: Notices,
  ) {
    this.market = set === 'market';
  }

  /**
   * Call it where the two sets differ, with a sentence that is true under both.
   * It gives the notice, and whether the correction is to be made.
   */
  corrects(code: Correction, situation: Wording): boolean {
    const { market } = this;
    const advice = (): string =>
      market
        ? `Here ${CORRECTIONS[code]}. For backtrader's numbers, use --rules backtrader.`
        : `The result follows backtrader, and may be wrong. With --rules market, ${CORRECTIONS[code]}.`;
    this.notices.add(market ? 'note' : 'warning', code, () => `${worded(situation)} ${advice()}`);
    return market;
  }
}
