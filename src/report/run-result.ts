import { messagesOf, type Notice, warningsFirst } from '../base/notices.js';
import type { Strategy } from '../components/strategy.js';

/** A finished run as `--json` prints it. */
export interface RunResult {
  strategy: string;
  params: object;
  /** The number of steps. */
  bars: number;
  /** The times of the first and last step. */
  from: string;
  to: string;
  start_value: number;
  end_value: number;
  analyzers: Record<string, unknown>;
  /** Warnings first, then notes. */
  notices: Notice[];
  /** The messages of all `notices`. */
  warnings: string[];
}

export function runResultOf(strategy: Strategy, messages = strategy.warnings): RunResult {
  const own = strategy.notices;
  const added = messages.filter((message) => !messagesOf(own).includes(message));
  const notices = warningsFirst([
    ...own,
    ...added.map((message): Notice => ({ code: 'benchmark', level: 'warning', message, count: 1 })),
  ]);
  const { journal } = strategy;
  const analyzers = strategy.analyzers
    .getitems()
    .map(([name, analyzer]) => [name, analyzer.get_analysis()] as const);
  return {
    strategy: strategy.constructor.name,
    params: strategy.p,
    bars: journal.steps,
    from: journal.key(0),
    to: journal.key(Math.max(0, journal.steps - 1)),
    start_value: journal.start_value,
    end_value: journal.value.at(-1) ?? journal.start_value,
    analyzers: Object.fromEntries(analyzers),
    notices,
    warnings: messagesOf(notices),
  };
}
