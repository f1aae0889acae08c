import { messageOf } from '../base/errors.js';
import { firstAtLeast } from '../base/search.js';
import type { Strategy } from '../components/strategy.js';
import { sliceBars } from '../feeds/bars.js';
import { type DataFeed, PreloadedFeed } from '../feeds/data-feed.js';
import { toJson } from '../report/json.js';
import { locationsOf } from '../setup/load-bundle.js';
import { assemble, type RunSetup } from '../setup/run-spec.js';
import { scoreOf } from './goal.js';
import {
  type BatchResult,
  failureLine,
  type Ground,
  type NamedFeed,
  type Params,
  RESULTS_KEY,
  type Span,
  type Task,
} from './job.js';
import { fromPortable } from './portable.js';
import { returnsOf, summariseReturns } from './return-summary.js';

/** Does a sweep's runs on this thread. */
export class Trials {
  /** The feeds of the latest run, kept so that they are resampled once. */
  private latest: { to: number; feeds: readonly DataFeed[] } | undefined;

  constructor(
    private readonly setup: RunSetup,
    private readonly ground: Ground,
  ) {}

  runBatch(tasks: readonly Task[]): BatchResult {
    const started = performance.now();
    const lines = tasks.map((task) => {
      try {
        return this.outcomeLine(task);
      } catch (error) {
        return failureLine(task, describeError(error));
      }
    });
    return { lines, milliseconds: performance.now() - started };
  }

  /** One backtest. Bars before `span` only warm indicators up, and those after it are not there at all. */
  backtest(params: Params, span?: Span, cash = this.setup.broker.cash): Strategy {
    const { setup } = this;
    const feeds = this.feedsUntil(span?.to ?? Infinity);
    const startdate = span ? new Date(span.from).toISOString() : null;
    const cerebro = assemble({ ...setup, reshape: undefined, broker: { ...setup.broker, cash } }, feeds, {
      startdate,
    });
    cerebro.addstrategy(setup.strategy, fromPortable(setup.strategy, params, feeds) as never);
    return cerebro.run()[0];
  }

  private feedsUntil(to: number): readonly DataFeed[] {
    if (this.latest?.to !== to) {
      const sources = this.ground.feeds.map((feed) => cutAfter(feed, to));
      this.latest = { to, feeds: assemble(this.setup, sources).datas };
    }
    return this.latest.feeds;
  }

  private outcomeLine(task: Task): string {
    const { figure, steps, windows, largestResult } = this.ground;
    const strategy = this.backtest(task.params, task.window === undefined ? undefined : windows[task.window]);
    const { end_value, analyzers } = figuresOf(strategy);
    const scored = { ...task, ...scoreOf(figure, end_value, analyzers) };
    if (task.window !== undefined) return toJson(scored);

    const warnings = [...strategy.warnings];
    const results = Object.entries(analyzers).map(([name, result]) => {
      const text = toJson(result ?? null);
      if (text.length > largestResult) warnings.push(tooLarge(name));
      return `${JSON.stringify(name)}:${text.length > largestResult ? null : text}`;
    });
    const returns = summariseReturns(returnsOf(strategy.journal, steps));
    const head = toJson({ ...scored, end_value, warnings, returns });
    return `${head.slice(0, -1)}${RESULTS_KEY}{${results.join()}}}`;
  }
}

export function figuresOf({ journal, analyzers }: Strategy): { end_value: number; analyzers: object } {
  return {
    end_value: journal.value.at(-1) ?? journal.start_value,
    analyzers: Object.fromEntries(analyzers.getitems().map(([name, each]) => [name, each.get_analysis()])),
  };
}

/** An error's message, with the place in the user's file where there is one. */
export function describeError(error: unknown): string {
  const [place] = locationsOf(error);
  return messageOf(error) + (place ? ` (in ${place.file}:${place.line}:${place.column})` : '');
}

function cutAfter({ name, loaded }: NamedFeed, to: number): DataFeed {
  const bars = sliceBars(loaded.bars, 0, firstAtLeast(loaded.bars.time, to + 1));
  return new PreloadedFeed(name, {
    ...loaded,
    bars,
    actions: loaded.actions.filter(({ time }) => time <= to),
  });
}

function tooLarge(analyzer: string): string {
  return (
    `The result of "${analyzer}" is too large to keep for so many runs, and is null. ` +
    'Run the params that you choose on their own to see it.'
  );
}
