import { formatCount } from '../base/text.js';

/** Quick work shows no bar at all. */
const QUIET_MS = 700;
const REDRAW_MS = 100;
const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\u001b[K';

/**
 * A progress bar with the time left. It shows on a terminal only, and clears itself. It also makes way for whatever
 * else is printed, which a strategy may do at any time.
 */
export class ProgressBar {
  private dueAt = Infinity;
  private first: { at: number; done: number } | undefined;
  private isShown = false;
  /** Whether printed text has left the cursor within a line, which the bar must not draw over. */
  private isMidLine = false;
  private isDrawing = false;
  private releases: (() => void)[] = [];

  /** `unit` names what is counted, such as "bars". */
  constructor(private readonly unit: string) {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
    this.dueAt = performance.now() + QUIET_MS;
    this.releases = [process.stdout, process.stderr].map((stream) => this.makeWayFor(stream));
  }

  update(done: number, total: number): void {
    if (this.releases.length === 0) return;
    const at = performance.now();
    // The pace is taken from here, since a resumed sweep does not start at 0.
    const first = (this.first ??= { at, done });
    if (at < this.dueAt || this.isMidLine) return;
    this.dueAt = at + REDRAW_MS;
    const share = total > 0 ? Math.min(1, done / total) : 0;
    const bar = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    const seconds = ((at - first.at) / 1000 / (done - first.done)) * (total - done);
    const left = done > first.done ? `, ${duration(seconds)} left` : '';
    const text = `${bar} ${Math.floor(100 * share)} %  ${formatCount(done)} of ${formatCount(total)} ${this.unit}${left}`;
    // A line that wraps could not be cleared.
    this.draw(text.slice(0, (process.stderr.columns || 80) - 1));
  }

  stop(): void {
    if (this.isShown) this.draw('');
    for (const release of this.releases.splice(0)) release();
  }

  private draw(text: string): void {
    this.isDrawing = true;
    process.stderr.write(CLEAR_LINE + text);
    this.isDrawing = false;
    this.isShown = text !== '';
  }

  private makeWayFor(stream: NodeJS.WriteStream): () => void {
    const { write } = stream;
    stream.write = (...args: unknown[]): boolean => {
      const text = this.isDrawing ? '' : String(args[0]);
      if (text !== '' && this.isShown) this.draw('');
      if (text !== '' && stream.isTTY) this.isMidLine = !text.endsWith('\n');
      return Reflect.apply(write, stream, args) as boolean;
    };
    return () => (stream.write = write);
  }
}

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(Math.max(0, seconds))} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
