// What a strategy's author should know once a run has ended.
import { linesIn } from '../lines/fields.js';
import { type Line, SERIES } from '../lines/line.js';
import { overrides } from '../checks/subclasses.js';
import { formatCount, plural } from '../base/text.js';
import { isIntraday, lengthOf } from '../time/timeframe.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { Indicator } from '../indicators/indicator.js';
import { LineInput } from '../indicators/input.js';
import { labelOf } from '../indicators/catalogue.js';
import type { Runner } from './runner.js';
import { Strategy } from '../components/strategy.js';

export function explainRun(runner: Runner): string[] {
  const neverStarted = runner.warmUp.firstStep === undefined && !runner.run.stopped;
  return [
    neverStarted ? tooFewBars(runner) : lateFeed(runner),
    noTrades(runner),
    openTrades(runner),
    heldBackOrders(runner),
    idleSizer(runner),
    idleHooks(runner),
  ].filter((warning) => warning !== undefined);
}

function tooFewBars({ warmUp, strategy, signalLines }: Runner): string {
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

function lateFeed({ warmUp, run, strategy }: Runner): string | undefined {
  if (!warmUp.firstStep || overrides(strategy, Strategy, 'prenext')) return undefined;
  const startOf = (feed: DataFeed): number => feed.playback.ticks.time[0];
  const dateOf = (feed: DataFeed): string =>
    feed.playback.zone.format(startOf(feed), isIntraday(feed.timeframe));
  const earliest = run.feeds.reduce((a, b) => (startOf(b) < startOf(a) ? b : a));
  const late = warmUp.waiting.find((feed) => startOf(feed) - startOf(earliest) >= lengthOf(feed));
  if (!late) return undefined;
  return (
    `The feed "${late.name}" starts late, on ${dateOf(late)}, and held next() back until ` +
    `${run.timeline.key(warmUp.firstStep)}, though "${earliest.name}" starts on ${dateOf(earliest)}. ` +
    'To trade the others before then, call next() from prenext().'
  );
}

function noTrades({ journal, strategy }: Runner): string | undefined {
  if (journal.fills.length > 0) return undefined;
  const orders = journal.orders.length;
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

function heldBackOrders({ journal }: Runner): string | undefined {
  const held = journal.orders.filter((order) => order.status === 'Created');
  if (held.length === 0) return undefined;
  return (
    `${plural(held.length, 'order')} made with transmit: false never reached the broker (the first is order ${held[0].ref}). ` +
    "Make the bracket's last child with transmit: true."
  );
}

function idleSizer({ trader: { sizer, sizerWasAsked }, journal }: Runner): string | undefined {
  if (!sizer || sizerWasAsked || journal.orders.length === 0) return undefined;
  return `The sizer ${sizer.constructor.name} had no effect. It sizes only buy(), sell() and brackets that are given no size.`;
}

function idleHooks({ strategy, run, timers }: Runner): string | undefined {
  const has = (hook: string): boolean => overrides(strategy, Strategy, hook);
  if (!run.options.cheat_on_open && ['prenext_open', 'nextstart_open', 'next_open'].some(has)) {
    return 'next_open() never ran. Turn it on with cheat_on_open: true (--cheat-on-open).';
  }
  if (timers.length === 0 && has('notify_timer'))
    return 'notify_timer() never ran. Add a timer with add_timer().';
  const idle = timers.find((timer) => !timer.fired);
  if (idle) return `The timer for ${idle.p.when} never fired. Check its days against the data.`;
  if (timers.length > 0 && !has('notify_timer'))
    return 'A timer fired, but there is no notify_timer() to get it. Add one.';
  return undefined;
}
