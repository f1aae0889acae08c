import { button } from './dom.js';

/** Colours for lines, legible in both themes. */
const PALETTE = ['#2f7ded', '#e8890c', '#a259d9', '#0aa5c2', '#d9529c', '#7f9c1c', '#a9744f', '#7d8896'];

export const [GAIN, LOSS, NEUTRAL] = ['#1a9e87', '#e5534b', '#8792a0'];

export function lineColour(index: number): string {
  return PALETTE[index % PALETTE.length];
}

/** The same, but past the palette it goes round the hues, so that neighbours always differ. */
export function bandColour(index: number): string {
  return PALETTE[index] ?? `hsl(${Math.round(index * 137.5) % 360} 52% ${48 + (index % 3) * 7}%)`;
}

/** The current value of a colour in styles/theme.css. */
export function themeColour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** Paints now, and again on each change of theme for as long as `owner` is on the page. */
export function followTheme(owner: Element, paint: () => void): void {
  const repaint = (): void =>
    owner.isConnected ? paint() : document.removeEventListener('themechange', repaint);
  document.addEventListener('themechange', repaint);
  paint();
}

/** Follows the system's theme, and gives a button that switches it. */
export function themeSwitch(): HTMLElement {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const { dataset } = document.documentElement;
  const toggle = button('', () => apply(dataset.theme !== 'dark'));
  const apply = (dark: boolean): void => {
    dataset.theme = dark ? 'dark' : 'light';
    toggle.textContent = dark ? 'Light' : 'Dark';
    document.dispatchEvent(new Event('themechange'));
  };
  system.addEventListener('change', () => apply(system.matches));
  apply(system.matches);
  return toggle;
}
