import type { Broker } from '../broker/broker.js';
import type { Simulator } from '../broker/simulator.js';
import type { Owners } from '../components/host.js';
import type { Clock } from '../lines/clock.js';
import type { CerebroParams, Plan } from './plan.js';

/** What the strategies of one run share. */
export interface Stage {
  readonly cerebro: Owners['cerebro'];
  readonly plan: Plan;
  readonly options: CerebroParams;
  readonly simulator: Simulator;
  readonly broker: Broker;
  /** The promises that the run has to wait for, if it can. */
  readonly pending: Promise<unknown>[] | undefined;
  /** Whether anyone has work before the broker's. */
  cheats: boolean;
  /** Whether that is so, or there is a timer. */
  timed: boolean;
  /** Completes the lines made since the last call, and gives their minimum periods. */
  finishLines(): Map<Clock, number>;
}
