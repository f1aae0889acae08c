import { HookError } from '../base/errors.js';
import type { Notices } from '../base/notices.js';
import { copyData } from '../checks/copy.js';
import type { Owners } from '../components/host.js';
import { Timer } from '../components/timer.js';
import type { Timeline } from '../timeline/timeline.js';
import { refusePromise } from './hooks.js';
import type { CerebroTimerOptions } from './plan.js';
import type { Runner } from './runner.js';

/** The timers that were added to Cerebro, during one run. */
export class CerebroTimers {
  /** Those that strategies get too. */
  readonly shared: readonly Timer[];
  private readonly all: readonly Timer[];

  constructor(
    private readonly cerebro: Owners['cerebro'],
    options: readonly CerebroTimerOptions[],
    private readonly timeline: Timeline,
    notices: Notices,
  ) {
    this.all = options.map(({ strats: _strats, ...rest }) => new Timer(copyData(rest), timeline, notices));
    this.shared = this.all.filter((_, i) => options[i].strats);
  }

  /** `cheat` says whether the broker has yet to work. */
  fire(cheat: boolean, runners: readonly Runner[]): void {
    for (const timer of this.all) {
      const when = timer.check(cheat);
      if (!when) continue;
      try {
        refusePromise(this.cerebro, 'notify_timer', this.cerebro.notify_timer(timer, when));
      } catch (error) {
        throw new HookError('Cerebro', 'notify_timer()', this.timeline.describeNow(), error);
      }
      if (this.shared.includes(timer)) for (const runner of runners) runner.notifyTimer(timer, when);
    }
  }
}
