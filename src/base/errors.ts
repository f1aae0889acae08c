/** A fault in the user's data, settings or strategy. Its message names the cause and the fix. */
export class BacktestError extends Error {
  name = 'BacktestError';
}

/** An error thrown inside a strategy's or plug-in's hook. `cause` holds the original. */
export class HookError extends BacktestError {
  name = 'HookError';

  constructor(who: string, hook: string, when: string, cause: unknown) {
    super(`${who} failed in ${hook} ${when}: ${messageOf(cause)}`, { cause });
  }
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  const message = (thrown as { message?: unknown } | null)?.message;
  return typeof message === 'string' ? message : String(thrown);
}

/** A value as an error message shows it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return `the function ${value.name}`.trim();
  if (Array.isArray(value)) return 'a list';
  if (typeof value !== 'object' || value === null) return String(value);
  const kind = value.constructor?.name ?? 'Object';
  return kind === 'Object' ? 'an object' : `a ${kind} object`;
}
