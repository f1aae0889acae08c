import { formatCount } from './text.js';

/** Something that a run has to say about itself. */
export interface Notice {
  /** What kind of thing happened, such as `'past-price'`. */
  readonly code: string;
  /** A warning means that the result may be wrong, and names the fix. A note is only good to know. */
  readonly level: 'warning' | 'note';
  /** The first instance, in words. */
  readonly message: string;
  /** How often it happened. */
  readonly count: number;
}

/** A message, or where that is costly a function that gives it. It is called for the first instance only. */
export type Wording = string | (() => string);

/** Collects notices, keeping of each kind the first instance and a count. */
export class Notices {
  private readonly kinds = new Map<string, { -readonly [Key in keyof Notice]: Notice[Key] }>();
  private leading: readonly Notice[] = [];

  /** `kind` tells apart notices that share a code. By default a fixed message is a kind of its own. */
  warn(code: string, wording: Wording, kind?: string): void {
    this.add('warning', code, wording, kind);
  }

  note(code: string, wording: Wording, kind?: string): void {
    this.add('note', code, wording, kind);
  }

  add(level: Notice['level'], code: string, wording: Wording, kind?: string): void {
    const key = kind !== undefined ? `${code} ${kind}` : typeof wording === 'string' ? wording : code;
    const known = this.kinds.get(key);
    if (known) known.count += 1;
    else this.kinds.set(key, { code, level, message: worded(wording), count: 1 });
  }

  /** Takes in notices from outside the run. They go before its own. */
  lead(notices: readonly Notice[]): void {
    this.leading = [...this.leading, ...notices];
  }

  list(): Notice[] {
    return warningsFirst([
      ...this.leading,
      ...Array.from(this.kinds.values(), ({ code, level, message, count }) => ({
        code,
        level,
        message: count === 1 ? message : `${message} (This was the first of ${formatCount(count)} times.)`,
        count,
      })),
    ]);
  }
}

export function worded(wording: Wording): string {
  return typeof wording === 'string' ? wording : wording();
}

function isWarning({ level }: Notice): boolean {
  return level === 'warning';
}

export function warningsFirst(notices: readonly Notice[]): Notice[] {
  return [...notices.filter(isWarning), ...notices.filter((each) => !isWarning(each))];
}

export function messagesOf(notices: readonly Notice[]): string[] {
  return notices.map(({ message }) => message);
}

/** A notice as a terminal shows it. */
export function noticeLine({ level, message }: Notice): string {
  return `${level === 'warning' ? 'Warning' : 'Note'}: ${message}`;
}
