import { type Notice, warningsFirst } from '../base/notices.js';
import { plural } from '../base/text.js';

type Said = Omit<Notice, 'count'>;

const MOST_LISTED = 10;

/** What differs between runs in a notice of one kind: figures, dates, plurals and remarks in brackets. */
const DETAIL = / ?\([^)]*\)|[-+]?\d[\d.,:T+e-]*|s\b/g;

function kindOf({ code, level, message }: Said): string {
  return `${code} ${level} ${message.replace(DETAIL, '')}`;
}

/** Groups the notices of many runs by kind, keeping of each a count and the earliest run's wording. */
export class NoticeGroups {
  private readonly groups = new Map<string, Group>();

  /** `label` is how a message names the run. */
  add(id: number, label: () => string, notices: readonly Said[]): void {
    const kinds = notices.map(kindOf);
    kinds.forEach((kind, place) => {
      if (kinds.indexOf(kind) < place) return;
      const group = this.groups.get(kind);
      if (group && group.id < id) group.count++;
      else
        this.groups.set(kind, {
          id,
          place,
          label: label(),
          said: notices[place],
          count: (group?.count ?? 0) + 1,
        });
    });
  }

  /**
   * The commonest first. `lead` says how many runs had the message, given their count and the words for one of them.
   * Given the `winner`'s notices, those that it shares are in its words, and the others are only notes.
   */
  list(lead: (count: number, which: string) => string, winner?: readonly Said[]): Notice[] {
    const groups = [...this.groups].sort(
      ([, a], [, b]) => b.count - a.count || a.id - b.id || a.place - b.place,
    );
    const notices = groups.map(([kind, { count, label, said }]): Notice => {
      const own = winner?.find((each) => kindOf(each) === kind);
      const first = label && `, ${count > 1 ? 'the first ' : ''}${label}`;
      const which = own && label ? `, ${count > 1 ? 'among them ' : ''}the winner` : first;
      const level = winner && !own ? 'note' : said.level;
      return { code: said.code, level, message: `${lead(count, which)}: ${(own ?? said).message}`, count };
    });
    const listed = warningsFirst(notices).slice(0, MOST_LISTED);
    const count = notices.length - MOST_LISTED;
    if (count <= 0) return listed;
    const message = `Left out: ${plural(count, 'rarer kind')} of message.`;
    return [...listed, { code: 'left-out', level: 'note', message, count }];
  }
}

interface Group {
  readonly id: number;
  readonly place: number;
  readonly label: string;
  readonly said: Said;
  count: number;
}

/** A warning that is given once. */
export function warning(code: string, message: string): Notice {
  return { code, level: 'warning', message, count: 1 };
}
