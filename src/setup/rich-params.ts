// Params whose default is a Decimal, a time or a duration. Each is made by its default's own class, since the
// user's file may have another copy of the package.
import type { Decimal } from 'decimal.js';
import type { DateTime, Duration } from 'luxon';
import { luxon } from '#platform/packages';
import { mustBe } from '../checks/values.js';

interface RichKind {
  readonly wanted: string;
  is(standard: Record<string, unknown>): boolean;
  /** Gives nothing, or throws, for text that it cannot read. */
  read(text: string, standard: never): unknown;
}

const A_TIME = 'a date or a time, such as 2024-01-31 or 2024-01-31T09:30';

const KINDS: readonly RichKind[] = [
  {
    wanted: 'a number',
    is: (standard) => standard.toStringTag === '[object Decimal]',
    read(text, standard: Decimal) {
      const value = new (standard.constructor as typeof Decimal)(text.replaceAll('_', ''));
      return value.isFinite() ? value : undefined;
    },
  },
  { wanted: A_TIME, is: (standard) => standard.isLuxonDateTime === true, read: readTime },
  {
    wanted: A_TIME,
    is: (standard) => standard instanceof Date,
    read: (text) => readTime(text, luxon().DateTime.utc())?.toJSDate(),
  },
  {
    wanted: 'a duration, such as "3 days", PT90M or {"hours":2}',
    is: (standard) => standard.isLuxonDuration === true,
    read(text, standard: Duration) {
      const Class = standard.constructor as typeof Duration;
      const [, count, unit] = /^([+-]?\d+(?:\.\d+)?) *([a-z]+)$/i.exec(text) ?? [];
      if (unit !== undefined) return Class.fromObject({ [unit]: Number(count) });
      const value = text.startsWith('{') ? Class.fromObject(JSON.parse(text)) : Class.fromISO(text);
      return value.isValid ? value : undefined;
    },
  },
];

/** A time without an offset is in the default's zone. Luxon would take a bare time of day as today's. */
function readTime(text: string, standard: DateTime): DateTime | undefined {
  if (!/^\d{4}-\d\d-\d\d/.test(text)) return undefined;
  const value = (standard.constructor as typeof DateTime).fromISO(text.replace(' ', 'T'), {
    zone: standard.zone,
  });
  return value.isValid ? value : undefined;
}

function kindOf(value: unknown): RichKind | undefined {
  return typeof value === 'object' && value !== null ? KINDS.find(({ is }) => is(value as never)) : undefined;
}

/** Whether a value is of one of those kinds. What its `toJSON` gives is read back by `readRich`. */
export function isRich(value: unknown): value is { toJSON(): string } {
  return kindOf(value) !== undefined;
}

/** Reads a text as the kind of value that `standard` is. `what` names the param. */
export function readRich(what: string, standard: object, text: string): unknown {
  const { read, wanted } = kindOf(standard)!;
  try {
    const value = read(text.trim(), standard as never);
    if (value !== undefined) return value;
  } catch {
    // Refused below, with the form that is wanted.
  }
  throw mustBe(what, wanted, text);
}
