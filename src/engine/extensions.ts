import type { ObserverClass } from './observer.js';
import type { Strategy } from './strategy.js';

/** The options of `cerebro.plot`. */
export interface PlotOptions {
  /** The HTML file to write. Default: `report.html`. */
  file?: string;
}

/** What Cerebro offers from the layers above it. The package's entry point fills it in. */
export const extensions = {} as {
  standardObservers: readonly ObserverClass[];
  /** Writes the report of a finished run, and gives its path. */
  plot(strategies: readonly Strategy[], options: PlotOptions): string;
};
