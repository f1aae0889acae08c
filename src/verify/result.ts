import type { Notice } from '../base/notices.js';
import type { OptimizeResult } from '../optimize/result.js';
import type { Verification } from '../report/html/model/verdict.js';

/** What `verify` gives, and `bt verify --json` prints. */
export interface VerifyResult<Params = Record<string, unknown>> extends Verification {
  strategy: string;
  /** All params of the run that was judged: with ranges, the winner's. An indicator or a feed is given by its name. */
  params: Params;
  /** The params that took more than one value. */
  varied: string[];
  /** The number of steps, and the times of the first and last. */
  bars: number;
  from: string;
  to: string;
  start_value: number;
  end_value: number;
  /** The sweep's, if it was asked for one. No check judges it. */
  walk_forward?: OptimizeResult<Params>['walk_forward'];
  /** What the run had to say, warnings first. */
  notices: Notice[];
  /** The messages of all `notices`. */
  warnings: string[];
}
