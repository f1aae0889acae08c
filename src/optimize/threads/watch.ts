import { Stopwatch } from '../stopwatch.js';
import { halt, newPulse, positionOf } from './pulse.js';

/** A run can fill memory at gigabytes a second. */
const TICK_MS = 20;
/** A run that lasts is told of after this long, and again each time that it has lasted twice as long. */
const FIRST_REPORT_MS = 3000;

export interface Limits {
  readonly seconds: number;
  /** How far the process's memory may grow during one run. */
  bytes: number;
}

interface Current {
  readonly position: number;
  readonly clock: Stopwatch;
  leastMemory: number;
  reportAt: number;
}

/** Watches a batch from outside its thread, and aborts it when a run passes a limit. */
export class Watch {
  readonly pulse = newPulse();
  /** The run that passed a limit, and which. */
  stopped: { readonly position: number; readonly limit: keyof Limits } | undefined;
  private readonly controller = new AbortController();
  readonly signal: AbortSignal = this.controller.signal;
  private readonly timer = setInterval(() => this.tick(), TICK_MS);
  private current: Current | undefined;

  constructor(
    private readonly limits: Limits,
    private readonly onLongRun: (position: number, seconds: number) => void,
  ) {}

  end(): void {
    clearInterval(this.timer);
  }

  private tick(): void {
    const position = positionOf(this.pulse);
    if (position === undefined) return;
    const memory = process.memoryUsage.rss();
    if (this.current?.position !== position)
      this.current = { position, clock: new Stopwatch(), leastMemory: memory, reportAt: FIRST_REPORT_MS };
    const { current, limits } = this;
    const elapsed = current.clock.read();
    current.leastMemory = Math.min(current.leastMemory, memory);
    if (elapsed > 1000 * limits.seconds) this.stop(position, 'seconds');
    else if (memory - current.leastMemory > limits.bytes) this.stop(position, 'bytes');
    else if (elapsed >= current.reportAt) {
      this.onLongRun(position, current.reportAt / 1000);
      current.reportAt *= 2;
    }
  }

  private stop(position: number, limit: keyof Limits): void {
    if (!halt(this.pulse, position)) return;
    this.stopped = { position, limit };
    this.controller.abort();
  }
}
