// What a user should know about fills and the account, under either set of rules.
import { formatNumber } from '../base/text.js';
import { heldAgainst } from './corrections/reduce-only.js';
import type { Match } from './matcher.js';
import type { FeedPosition } from './position.js';
import type { BrokerState } from './state.js';
import type { Ticket } from './ticket.js';
import { anOrder } from './wording.js';

const HIGH_FEE = 0.02;

/** `opens` says whether the fill added to a position. */
export function warnOfFill({ notices }: BrokerState, ticket: Ticket, match: Match, opens: boolean): void {
  const { venue, position, owner } = ticket;
  if (position.trader !== owner) {
    if (position.trader) {
      notices.warn(
        'shared-account',
        () =>
          `Two strategies trade ${position.whereAndWhen}. They share its position and the cash, so each moves the ` +
          "other's result. To give each an account of its own, use bt compare.",
      );
    } else warnOfCosts(notices, position);
    position.trader = owner;
  }
  if (opens && ticket.against >= 0 && ticket.against !== position.generation) {
    notices.warn(
      'exit-opened',
      () =>
        `${anOrder(ticket)} was made against a position that had gone by then, and so opened a new one. If it is an exit, give it reduce_only: true.`,
    );
  }
  const filter = venue.tape.feed.madeUp && venue.madeUpBy(match.bar);
  if (filter) {
    notices.warn(
      'made-up-prices',
      () =>
        `${anOrder(ticket)} was filled at ${match.price}, a price that the filter ${filter} made up and nobody could trade at. ` +
        'Add the plain feed too, and order on that.',
    );
  }
}

/** On a feed's first fill. */
function warnOfCosts(notices: BrokerState['notices'], { instrument, data }: FeedPosition): void {
  const { fees, scheme, settles } = instrument;
  const { mult } = scheme.p;
  if (fees.highestRate >= HIGH_FEE) {
    const rate = fees.highestRate;
    const short = (value: number): number => +value.toPrecision(12);
    notices.warn('high-fee', () =>
      fees.byScheme && !scheme.p.percabs && rate === scheme.p.commission
        ? `A fee of ${short(100 * rate)} % is taken of each fill. This scheme counts in percent: for ${rate} %, write ${rate}.`
        : `A fee of ${rate} is ${short(100 * rate)} % of each fill. It is a fraction: for ${rate} %, write ${short(rate / 100)}.`,
    );
  }
  if (mult !== 1 && (!settles || fees.byScheme)) {
    notices.warn(
      'mult',
      () =>
        `The ${settles ? 'percentage fee' : 'cost'} of "${data.name}" leaves out its mult of ${mult}, as in backtrader, ` +
        `though its profit counts it. In place of mult${settles ? ' and margin' : ''}, give the instrument a contract (--contract ${mult}${settles ? ' --type linear' : ''}).`,
    );
  }
}

/** Call it before an order expires. */
export function warnIfUnprotected({ notices }: BrokerState, ticket: Ticket): void {
  if (
    !ticket.order.parent ||
    !ticket.exit ||
    heldAgainst(ticket) === 0 ||
    !ticket.bracket!.every(isExitOrOver)
  )
    return;
  notices.warn(
    'unprotected',
    () =>
      `The exits of a bracket expired for ${ticket.venue.whereAndWhen}, while its position was open. ` +
      'They share its valid: to limit the entry alone, put that in oargs.',
  );
}

function isExitOrOver({ order, ended }: Ticket): boolean {
  return order.parent !== null || ended || order.executed.size !== 0;
}

export function warnOfAmbiguity(
  { notices }: BrokerState,
  { venue }: Ticket,
  question: string,
  assumption: string,
): void {
  notices.warn(
    'ambiguous',
    () =>
      `The bar of ${venue.whereAndWhen} does not show ${question}. The result assumes that ${assumption}. ` +
      'Shorter bars would settle it: resample them with detail: true (--resample 1d --detail).',
    question,
  );
}

/** For a close at which something is short, borrowed, on margin or priced under 0. An account that was empty before is not ruined. */
export function warnOfRisk({ notices, ledger, power, timeline }: BrokerState, hadValue: boolean): void {
  const { open, value } = ledger;
  const worst = open.length === 1 ? ledger.valueAt('close', open[0], open[0].worstPrice).value : value;
  if (value < 0 || ((hadValue || open.length > 0) && Math.min(value, worst) <= 0)) {
    notices.warn('ruin', () => {
      const when =
        value <= 0 ? `${formatNumber(value)} at the close` : `${formatNumber(worst)} at the worst price`;
      const fix = power.onMargin
        ? 'A gap took it past its liquidation: trade smaller, or lower --max-leverage.'
        : 'A real account would have been closed out, so what follows could not have happened. To simulate that, use --account margin.';
      return `The account was ruined: its value was ${when} of ${timeline.key(timeline.step)}. ${fix}`;
    });
  }
  if (power.account || value <= 0) return;
  let claimed = 0;
  for (const position of open) {
    const { instrument, view, tape } = position;
    if (instrument.type !== 'spot') continue;
    const exposure = instrument.exposure(view.size, tape.close) * position.closingRate(tape.close);
    claimed += Math.abs(exposure) / instrument.scheme.p.leverage;
  }
  if (claimed <= 2 * value) return;
  notices.warn(
    'exposure',
    () =>
      `On ${timeline.key(timeline.step)}, the stocks held long and short came to ${formatNumber(claimed / value, 1)} times ` +
      'what the account could carry, which no broker would allow. To set a limit, use --account margin or --account cash.',
  );
}
