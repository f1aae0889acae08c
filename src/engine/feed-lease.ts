import { BacktestError } from '../base/errors.js';
import type { Timeline } from '../timeline/timeline.js';

/** Runs share feeds, whose lines show one run's cursors at a time. This points them at one run's, and back. */
export class FeedLease {
  private held = false;

  constructor(private readonly timeline: Timeline) {}

  /** Has the feeds show this run while it works, and then any run that it interrupted. */
  during<Result>(work: () => Result): Result {
    const restores = this.take();
    try {
      return work();
    } finally {
      if (!this.held) {
        this.mark(false);
        for (const restore of restores) restore();
      }
    }
  }

  /** Keeps the feeds until `release`, since a hook that waits reads them whenever it goes on. */
  hold(): void {
    if (this.held) return;
    const taken = this.timeline.feeds.find((feed) => feed.playback.inUse);
    if (taken) {
      throw new BacktestError(
        `The feed "${taken.name}" is in another run that has not ended, and a strategy that waits needs it alone. ` +
          'Await that run, or make a second feed.',
      );
    }
    this.take();
    this.held = true;
  }

  release(): void {
    this.held = false;
    this.mark(false);
  }

  private take(): (() => void)[] {
    const { feeds, playbacks } = this.timeline;
    this.mark(true);
    return feeds.map((feed, i) => feed.attach(playbacks[i]));
  }

  private mark(inUse: boolean): void {
    for (const playback of this.timeline.playbacks) playback.inUse = inUse;
  }
}
