import { BacktestError } from '../base/errors.js';
import type { Line } from '../lines/line.js';
import { type OutputLine, OutputSeries } from '../lines/output-line.js';
import type { AllParams, Given } from '../checks/params.js';
import type { AnalyzerClass } from './analyzer.js';
import { PLACEMENT } from './component.js';
import { Watcher } from './watcher.js';

/** A class that extends `Observer`. */
export type ObserverClass = new () => Observer;

/** A plug-in that records lines with one value per step, for a strategy, a writer or a report to read. */
export abstract class Observer<Class = unknown> extends Watcher<Class> {
  /** What it records, by name: `lines = { cash: this.line() }`. */
  abstract readonly lines: Readonly<Record<string, Line>>;

  /** The first line's value. A strategy runs before its observers, so from there the latest is at −1. */
  get(ago = 0): number {
    return Object.values(this.lines)[0].get(ago);
  }

  /** Makes a line for the hooks to fill. */
  protected line(): OutputLine {
    const { clock } = this[PLACEMENT].host.timeline;
    const line = new OutputSeries(clock, clock.bar);
    line.beforeUse = () => {
      throw new BacktestError(
        "An observer's line is set after indicators are computed, so it cannot be their input.",
      );
    };
    return line;
  }

  /** Makes an analyzer for this observer to read. It is up to date when `next` runs. */
  addchild<Child extends AnalyzerClass>(
    analyzer: Child,
    params?: Given<AllParams<Child>>,
  ): InstanceType<Child> {
    return this[PLACEMENT].host.addChild(this, analyzer, params) as InstanceType<Child>;
  }
}
