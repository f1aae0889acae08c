// What a strategy's author should know once a run has ended.
import type { Notices } from '../base/notices.js';
import { firstAtLeast } from '../base/search.js';
import { formatCount, plural } from '../base/text.js';
import { overrides } from '../checks/subclasses.js';
import { Strategy } from '../components/strategy.js';
import type { Timer } from '../components/timer.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { labelOf } from '../indicators/catalogue.js';
import { Indicator } from '../indicators/indicator.js';
import { LineInput } from '../indicators/input.js';
import type { IndicatorRegistry } from '../indicators/registry.js';
import { linesIn } from '../lines/fields.js';
import { type Line, SERIES } from '../lines/line.js';
import { isIntraday, lengthOf } from '../time/timeframe.js';
import type { Timeline } from '../timeline/timeline.js';
import type { CerebroParams } from './plan.js';
import type { Runner } from './runner.js';

/** How a run went, as far as its strategies need to know. */
interface Circumstances {
  readonly stopped: boolean;
  readonly options: CerebroParams;
  /** Those of Cerebro's that strategies get. */
  readonly timers: readonly Timer[];
}

export function explainFeeds({ playbacks }: Timeline, notices: Notices): void {
  for (const warning of new Set(playbacks.flatMap(({ feed }) => feed.warnings)))
    notices.warn('data', warning);
  for (const note of new Set(playbacks.flatMap(({ feed }) => feed.notes ?? []))) notices.note('data', note);
}

export function explainLines(
  { feeds, playbacks }: Timeline,
  registry: IndicatorRegistry,
  notices: Notices,
): void {
  playbacks.forEach(({ clock, tape, zone }, i) => {
    if (!registry.graph.looksBack(clock)) return;
    for (const { split, time } of tape.feed.actions) {
      const bar = firstAtLeast(tape.bars.time, time);
      if (split === 1 || bar === 0 || bar > tape.index) continue;
      notices.warn(
        'split-indicator',
        () =>
          `An indicator on "${feeds[i].name}" reads across its split of ${split} for 1 on ${zone.format(tape.bars.time[bar], false)}, ` +
          'and takes that for a move of the price. Use adjusted prices (--adjust) in place of splits.',
      );
    }
  });
  for (const name of new Set(registry.neverNumbers())) {
    notices.warn(
      'never-a-number',
      `The indicator ${name} is NaN on every bar, so each comparison with it is false. Math.max, Math.min and arithmetic ` +
        'keep a NaN for ever: give the first bar a value in nextstart(), and check that next() calls set().',
    );
  }
}

export function explainStrategy(runner: Runner, run: Circumstances): void {
  const { notices, journal } = runner;
  const say = (level: 'warn' | 'note', code: string, message: string | undefined): void => {
    if (message !== undefined) notices[level](code, message);
  };
  const neverStarted = journal.firstStep === undefined && !run.stopped;
  if (neverStarted) say('warn', 'too-few-bars', tooFewBars(runner));
  else say('warn', 'late-feed', lateFeed(runner));
  say('warn', 'no-trades', noTrades(runner));
  say('note', 'open-trades', openTrades(runner));
  say('warn', 'not-transmitted', heldBackOrders(runner));
  say('warn', 'idle-sizer', idleSizer(runner));
  say('warn', 'idle-hook', idleHooks(runner, run));
}

function tooFewBars({ instance: { warmUp, strategy }, signalLines }: Runner): string {
  const [feed] = warmUp.waiting;
  const culprit = shortestUnmet([...linesIn(strategy).keys(), ...signalLines], feed);
  const [label, needed] = culprit ?? ['An indicator', warmUp.minperiodOf(feed)];
  const cause =
    needed > 1
      ? `${label} needs ${plural(needed, 'bar')}, but the feed "${feed.name}" has ${formatCount(feed.length)}`
      : `The feed "${feed.name}" delivered no bar`;
  return `${cause}, so next() never ran. Load more bars, or shorten the period.`;
}

/** Of the indicators that a feed is too short for, the one that the others are likeliest to be waiting on. */
function shortestUnmet(lines: Line[], feed: DataFeed): [string, number] | undefined {
  let found: [string, number] | undefined;
  for (const line of lines) {
    const indicator = line instanceof LineInput ? line.source : line;
    if (!(indicator instanceof Indicator)) continue;
    lines.push(...indicator.datas);
    if (indicator[SERIES].clock !== feed.playback.clock) continue;
    const needed = Math.max(...Object.values(indicator.lines).map((each) => each[SERIES].minperiod));
    if (needed > feed.length && needed < (found?.[1] ?? Infinity)) found = [labelOf(indicator), needed];
  }
  return found;
}

function lateFeed({ instances: [{ warmUp, strategy }], timeline }: Runner): string | undefined {
  if (!warmUp.firstStep || overrides(strategy, Strategy, 'prenext')) return undefined;
  const startOf = (feed: DataFeed): number => feed.playback.tape.bars.time[0];
  const dateOf = (feed: DataFeed): string =>
    feed.playback.zone.format(startOf(feed), isIntraday(feed.timeframe));
  const earliest = timeline.feeds.reduce((a, b) => (startOf(b) < startOf(a) ? b : a));
  const late = warmUp.waiting.find((feed) => startOf(feed) - startOf(earliest) >= lengthOf(feed));
  if (!late) return undefined;
  return (
    `The feed "${late.name}" starts late, on ${dateOf(late)}, and held next() back until ` +
    `${timeline.key(warmUp.firstStep)}, though "${earliest.name}" starts on ${dateOf(earliest)}. ` +
    'To trade the others before then, call next() from prenext().'
  );
}

function noTrades({ journal, strategy, trader }: Runner): string | undefined {
  // Its orders may have closed another strategy's trades.
  if (journal.fill_count > 0 || trader.owner.orders.anyFilled) return undefined;
  const orders = trader.owner.orders.length;
  const reason =
    orders === 0
      ? 'it placed no order. Check its conditions; to test for a position, use this.position.size'
      : `it placed ${plural(orders, 'order')}, and none was filled`;
  return `${strategy.constructor.name} made no trades: ${reason}.`;
}

function openTrades({ journal, strategy }: Runner): string | undefined {
  const open = journal.open_trades();
  if (open.length === 0) return undefined;
  const [{ long, size, data, dtopen }] = open;
  const since = data.playback.zone.format(dtopen, isIntraday(data.timeframe));
  return (
    `${strategy.constructor.name} has ${plural(open.length, 'trade')} still open at the end ` +
    `(${open.length > 1 ? 'the first is ' : ''}${long ? 'long' : 'short'} ${Math.abs(size)} of "${data.name}" since ${since}). ` +
    'Open trades count in the end value, but not in the figures for closed trades.'
  );
}

function heldBackOrders({ trader }: Runner): string | undefined {
  const held = trader.untransmitted;
  if (held.length === 0) return undefined;
  return (
    `${plural(held.length, 'order')} made with transmit: false never reached the broker (the first is order ${held[0].ref}). ` +
    "Make the bracket's last child with transmit: true."
  );
}

function idleSizer({ trader: { sizer, sizerWasAsked, owner } }: Runner): string | undefined {
  if (!sizer || sizerWasAsked || owner.orders.length === 0) return undefined;
  return `The sizer ${sizer.constructor.name} had no effect. It sizes only buy(), sell() and brackets that are given no size.`;
}

function idleHooks({ strategy, instances }: Runner, run: Circumstances): string | undefined {
  const timers = [...instances[0].timers, ...run.timers];
  const has = (hook: string): boolean => overrides(strategy, Strategy, hook);
  if (!run.options.cheat_on_open && ['prenext_open', 'nextstart_open', 'next_open'].some(has)) {
    return 'next_open() never ran. Turn it on with cheat_on_open: true (--cheat-on-open).';
  }
  if (timers.length === 0 && has('notify_timer'))
    return 'notify_timer() never ran. Add a timer with add_timer().';
  const idle = instances.length === 1 && timers.find((timer) => !timer.fired);
  if (idle) return `The timer for ${idle.p.when} never fired. Check its days against the data.`;
  if (timers.length > 0 && !has('notify_timer'))
    return 'A timer fired, but there is no notify_timer() to get it. Add one.';
  return undefined;
}
