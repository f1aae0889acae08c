import { div, element } from '../dom.js';

export interface LegendEntry {
  readonly label: string;
  readonly colour?: string;
  /** The text for a point of the axis. An empty one hides the entry. */
  readonly textAt: (index: number) => string;
}

/** Names a chart's lines, with their values at one point. */
export class Legend {
  readonly element = div('legend');
  private readonly entries: { textAt: LegendEntry['textAt']; item: HTMLElement; value: HTMLElement }[] = [];

  add({ label, colour, textAt }: LegendEntry): void {
    const swatch = colour ? element('i') : null;
    swatch?.style.setProperty('background', colour!);
    const value = element('b');
    const item = element('span', {}, swatch, label && `${label} `, value);
    this.entries.push({ textAt, item, value });
    this.element.append(item);
  }

  /** An entry without a value. `className` styles its swatch, if it is to have one. */
  addKey(label: string, className?: string): void {
    this.element.append(element('span', {}, className && element('i', { className }), label));
  }

  show(index: number): void {
    for (const { textAt, item, value } of this.entries) {
      value.textContent = textAt(index);
      item.hidden = value.textContent === '';
    }
  }
}
