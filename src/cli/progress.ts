import type * as CliProgress from 'cli-progress';
import { lazy } from '../platform/lazy.js';

/** Quick work shows no bar at all. */
const QUIET_MS = 700;

/** A progress bar with the time left. It shows on a terminal only, and clears itself. */
export class ProgressBar {
  private readonly startedAt = performance.now();
  private bar: CliProgress.SingleBar | undefined;

  /** `unit` names what is counted, such as "bars". */
  constructor(private readonly unit: string) {}

  update(done: number, total: number): void {
    if (!process.stderr.isTTY || performance.now() - this.startedAt < QUIET_MS) return;
    if (!this.bar) {
      const { SingleBar, Presets } = lazy('cli-progress');
      const format = `{bar} {percentage} %  {value} of {total} ${this.unit}, {eta_formatted} left`;
      // Without `linewrap` it would leave wrapping off in the terminal after Ctrl-C.
      const options = { format, barsize: 30, clearOnComplete: true, linewrap: true, etaBuffer: 200 };
      this.bar = new SingleBar(options, Presets.shades_classic);
      this.bar.start(total, done);
    }
    this.bar.setTotal(total);
    this.bar.update(done);
  }

  stop(): void {
    this.bar?.stop();
  }
}
