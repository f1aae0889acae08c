import { performanceOf } from '../analyzers/figures/performance.js';
import type { PerformanceResult } from '../analyzers/figures/performance-result.js';
import { messageOf } from '../base/errors.js';
import { plural } from '../base/text.js';
import { noticesOf } from '../components/component.js';
import type { Strategy } from '../components/strategy.js';
import { comparisonOf } from '../report/comparison.js';
import { toJson } from '../report/json.js';
import { locationsOf } from '../setup/load-bundle.js';
import type { RunSetup } from '../setup/run-spec.js';
import { Backtests } from './backtests.js';
import { parseRequirement } from './constraint.js';
import { compareRuns, type Figures, type Ranked, scoreOf } from './goal.js';
import { type BatchResult, failureLine, type Inputs, type Outcome, RESULTS_KEY, type Task } from './job.js';
import { LuckMeter } from './luck.js';
import { returnsOf } from './return-summary.js';

/** Does a sweep's runs on this thread. */
export class Trials {
  private readonly backtests: Backtests;
  private readonly requirement: ReturnType<typeof parseRequirement> | undefined;
  private meter: LuckMeter | undefined;
  private best: Ranked | undefined;

  constructor(
    setup: RunSetup,
    private readonly inputs: Inputs,
  ) {
    this.backtests = new Backtests(setup, inputs.feeds);
    this.requirement = inputs.requirement === undefined ? undefined : parseRequirement(inputs.requirement);
  }

  /** `begin` is told each task's position as it starts. */
  async runBatch(tasks: readonly Task[], begin?: (position: number) => void): Promise<BatchResult> {
    if (tasks.some(({ window, leg }) => window === undefined && !leg))
      this.meter ??= new LuckMeter(this.backtests.idle(), this.inputs.seed);
    const started = performance.now();
    const lines: string[] = [];
    for (const task of tasks) {
      begin?.(lines.length);
      try {
        const span = task.window === undefined ? task.leg : this.inputs.windows[task.window];
        lines.push(this.outcomeLine(task, await this.backtests.run(task.params, span)));
      } catch (error) {
        lines.push(failureLine(task, describeError(error)));
      }
    }
    // Runs are resampled a few at a time, so their luck is known only now. It goes in after the id.
    const records = this.meter?.takeRecords();
    tasks.forEach(({ id }, i) => {
      if (records?.has(id)) lines[i] = lines[i].replace(',', `,"luck":${JSON.stringify(records.get(id))},`);
    });
    return { lines, milliseconds: performance.now() - started };
  }

  private outcomeLine({ id, params, window, leg }: Task, strategy: Strategy): string {
    const { largestResult } = this.inputs;
    const figures = figuresOf(strategy);
    const ranked = { id, params, window, ...this.judge(strategy, figures) };
    if (window !== undefined) return toJson(ranked);

    const { end_value, analyzers } = figures;
    const notices = noticesOf(strategy).map(({ code, level, message }) => ({ code, level, message }));
    if (leg) return toJson({ ...ranked, end_value, notices, curve: curveOf(strategy), analyzers });

    const results = Object.entries(analyzers).map(([name, result]) => {
      const text = toJson(result ?? null);
      if (text.length > largestResult)
        notices.push({ code: 'too-large', level: 'note', message: tooLarge(name) });
      return `${JSON.stringify(name)}:${text.length > largestResult ? null : text}`;
    });
    const leads = !this.best || compareRuns(this.inputs.goal, ranked, this.best) <= 0;
    const closer = leads && { performance: figures.plain(), benchmark: comparisonOf(strategy).held };
    if (leads) this.best = ranked;
    const own = JSON.stringify({ end_value, notices, ...this.meter!.measure(id, strategy), ...closer });
    return `${toJson(ranked).slice(0, -1)},${own.slice(1, -1)}${RESULTS_KEY}{${results.join()}}}`;
  }

  private judge({ journal }: Strategy, figures: Figures): Pick<Outcome, 'score' | 'miss' | 'excluded'> {
    const { goal, minTrades = 0 } = this.inputs;
    const { requirement } = this;
    const { score, miss: goalMiss } = scoreOf(goal.figure, figures);
    let miss = goalMiss;
    const trades = journal.closed_trade_count;
    let excluded = trades < minTrades ? `it has ${plural(trades, 'closed trade')}` : undefined;
    if (!requirement) return { score, miss, excluded };

    const values = requirement.figures.map((name) => {
      const found = scoreOf(name, figures);
      miss ??= found.miss;
      return [name, found.score] as const;
    });
    if (!requirement.holds(Object.fromEntries(values)))
      excluded ??= values
        .map(([name, value]) => `${name} is ${value && +value.toPrecision(4)}`)
        .join(' and ');
    return { score, miss, excluded };
  }
}

function figuresOf(strategy: Strategy): Figures & { plain(): PerformanceResult } {
  const { journal, analyzers } = strategy;
  let plain: PerformanceResult | undefined;
  return {
    end_value: journal.value.at(-1) ?? journal.start_value,
    analyzers: Object.fromEntries(analyzers.getitems().map(([name, each]) => [name, each.get_analysis()])),
    plain: () => (plain ??= performanceOf(strategy)),
  };
}

function curveOf({ journal }: Strategy): Outcome['curve'] {
  let growth = 1;
  return {
    values: [...journal.value],
    growth: Array.from(returnsOf(journal), (each) => (growth *= 1 + each)),
  };
}

/** An error's message, with the place in the user's file where there is one. */
export function describeError(error: unknown): string {
  const [place] = locationsOf(error);
  return messageOf(error) + (place ? ` (in ${place.file}:${place.line}:${place.column})` : '');
}

function tooLarge(analyzer: string): string {
  return (
    `The result of "${analyzer}" is too large to keep for so many runs, and is null. ` +
    'Run the params that you choose on their own to see it.'
  );
}
