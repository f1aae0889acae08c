import { plural } from '../base/text.js';

const MOST_LISTED = 10;

/** What differs between runs in a warning of one kind: figures, dates, plurals and remarks in brackets. */
const DETAIL = / ?\([^)]*\)|[-+]?\d[\d.,:T+e-]*|s\b/g;

/** Groups the messages of many runs by kind, keeping of each a count and the earliest run's wording. */
export class WarningGroups {
  private readonly groups = new Map<string, { id: number; place: number; text: string; count: number }>();

  add(id: number, texts: readonly string[]): void {
    const kinds = texts.map((text) => text.replace(DETAIL, ''));
    kinds.forEach((kind, place) => {
      if (kinds.indexOf(kind) < place) return;
      const group = this.groups.get(kind);
      const first = group && group.id < id ? group : { id, place, text: texts[place] };
      this.groups.set(kind, { ...first, count: (group?.count ?? 0) + 1 });
    });
  }

  /** The commonest first. `lead` says how many runs had the message, given their count and the first one's id. */
  list(lead: (count: number, id: number) => string): string[] {
    const groups = [...this.groups.values()].sort(
      (a, b) => b.count - a.count || a.id - b.id || a.place - b.place,
    );
    const lines = groups.slice(0, MOST_LISTED).map(({ count, id, text }) => `${lead(count, id)}: ${text}`);
    const rest = groups.length - MOST_LISTED;
    return rest > 0 ? [...lines, `Left out: ${plural(rest, 'rarer kind')} of message.`] : lines;
  }
}
