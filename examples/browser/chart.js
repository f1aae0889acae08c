/* global document */
const [LEFT, RIGHT, TOP, BOTTOM] = [0, 890, 10, 215];
const MOST_POINTS = 2000;

function shape(name, attributes, text = '') {
  const made = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.textContent = text;
  return made;
}

/** Draws lines of equal length, given by their colours. `dateAt` labels a bar. */
export function drawChart(svg, lines, dateAt) {
  const last = Object.values(lines)[0].length - 1;
  const count = Math.min(last, MOST_POINTS) || 1;
  const bars = Array.from({ length: count + 1 }, (_, i) => Math.round((i * last) / count));
  const known = Object.values(lines).flatMap((values) =>
    bars.map((bar) => values[bar]).filter(Number.isFinite),
  );
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const x = (share) => LEFT + share * (RIGHT - LEFT);
  const y = (share) => BOTTOM - share * (BOTTOM - TOP);

  const scales = [0, 0.25, 0.5, 0.75, 1].flatMap((share) => {
    const level = (low + share * (high - low)).toLocaleString('en', { maximumSignificantDigits: 4 });
    const anchor = { 0: 'start', 1: 'end' }[share] ?? 'middle';
    return [
      shape('line', { x1: LEFT, x2: RIGHT, y1: y(share), y2: y(share), stroke: 'var(--faint)' }),
      shape('text', { x: RIGHT + 8, y: y(share) + 4 }, level),
      shape('text', { x: x(share), y: BOTTOM + 18, 'text-anchor': anchor }, dateAt(Math.round(share * last))),
    ];
  });
  const curves = Object.entries(lines).map(([stroke, values]) => {
    const points = bars
      .filter((bar) => Number.isFinite(values[bar]))
      .map((bar) => `${x(bar / (last || 1))},${y((values[bar] - low) / (high - low || 1))}`);
    return shape('polyline', { points: points.join(' '), stroke, fill: 'none', 'stroke-width': 1.5 });
  });
  svg.replaceChildren(...scales, ...curves);
}
