import { warmUpNotice } from '../analyzers/figures/warm-up.js';
import { combinations } from '../base/combinations.js';
import { BacktestError } from '../base/errors.js';
import { type Notice, noticeLine } from '../base/notices.js';
import { printable } from '../base/text.js';
import { resolveParams } from '../checks/params.js';
import type { Owners } from '../components/host.js';
import { Observer, type ObserverClass } from '../components/observer.js';
import { Strategy } from '../components/strategy.js';
import { type CerebroParams, type Handover, type Plan } from '../engine/plan.js';
import { Run } from '../engine/run.js';
import { STANDARD_OBSERVERS } from '../observers/standard.js';
import { recipeOf } from './recipes.js';
import { type OptReturn, toOptReturn } from './results.js';
import { LineStore } from '../lines/line-store.js';

/** Turns a Cerebro's plan into runs: one, or under `optstrategy` one for each combination. */
export class Runs {
  readonly callbacks: ((results: OptReturn[]) => void)[] = [];
  sweep = false;
  /** The latest run, if it went to its end. */
  finished: Run | undefined;
  private current: Run | undefined;

  constructor(private readonly plan: Plan) {}

  get notices(): Notice[] {
    return this.finished?.notices.list() ?? [];
  }

  stop(): void {
    if (this.current) this.current.stopped = true;
  }

  /** Yields each run for a driver to play, and takes its strategies back. */
  *each(
    cerebro: Owners['cerebro'],
    options: CerebroParams,
    awaits: boolean,
  ): Generator<Run, unknown, Strategy[]> {
    if (this.current)
      throw new BacktestError('This Cerebro is running already. For a run within a run, make another.');
    const plan = completed(this.plan, options, cerebro.handovers);
    const lines = cerebro.lineStore ?? (this.sweep ? new LineStore() : undefined);
    const results: OptReturn[][] = [];
    const printed = new Set<string>();
    for (const recipes of combinations(plan.strategies)) {
      const combination = this.sweep ? results.length + 1 : null;
      this.finished = undefined;
      const run = (this.current = new Run(cerebro, plan, {
        options,
        strategies: recipes,
        combination,
        awaits,
        lines,
      }));
      let strategies: Strategy[];
      try {
        strategies = yield run;
      } finally {
        run.abort();
        this.current = undefined;
      }
      this.finished = run;
      for (const notice of strategies.map(warmUpNotice))
        if (notice) run.notices.add(notice.level, notice.code, notice.message);
      if (!options.quiet) printWarnings(run.notices.list(), printed);
      if (!this.sweep) return strategies;
      const kept = options.optreturn ? strategies.map(toOptReturn) : strategies;
      results.push(kept);
      for (const callback of this.callbacks) callback(kept);
    }
    return results;
  }
}

/** A plan with what a run has by default. */
function completed(plan: Plan, options: CerebroParams, given: readonly Handover[]): Plan {
  if (plan.feeds.length === 0)
    throw new BacktestError('There is no data to run on. Add a feed with adddata().');
  const strategies = plan.strategies.length > 0 ? plan.strategies : [[{ Class: Strategy, params: {} }]];
  const standard = (options.stdstats ? STANDARD_OBSERVERS : []).map((Class) =>
    recipeOf<ObserverClass>('stdstats', Observer, Class),
  );
  const handovers = given.map(({ from, params }) => ({
    from,
    params: resolveParams<object>(strategies[0][0].Class, params),
  }));
  return { ...plan, strategies, observers: [...standard, ...plan.observers], handovers };
}

/** Of a sweep's runs, only the first that has a code prints it. */
function printWarnings(notices: readonly Notice[], printed: Set<string>): void {
  const warnings = notices.filter(({ level, code }) => level === 'warning' && !printed.has(code));
  for (const warning of warnings) {
    printed.add(warning.code);
    console.warn('%s', printable(noticeLine(warning)));
  }
}
