// Writes seeded daily walks of 2,500 weekdays each, as 0.csv, 1.csv, …
// Usage: node make-portfolio.js FOLDER FEEDS
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [folder, feeds] = process.argv.slice(2);
let state = 7;
const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;

const dates = [];
for (const date = new Date('2010-01-04'); dates.length < 2500; date.setUTCDate(date.getUTCDate() + 1)) {
  if (date.getUTCDay() % 6 !== 0) dates.push(date.toISOString().slice(0, 10));
}

mkdirSync(folder, { recursive: true });
for (let feed = 0; feed < Number(feeds); feed++) {
  let close = 50 + uniform() * 100;
  const rows = dates.map((date) => {
    const open = close * (1 + (uniform() - 0.5) / 200);
    close = open * (1 + (uniform() - 0.495) / 30);
    const prices = [open, Math.max(open, close) * 1.004, Math.min(open, close) * 0.996, close];
    return `${date},${prices.map((price) => price.toFixed(2))},${Math.floor(uniform() * 1e6)}\n`;
  });
  writeFileSync(join(folder, `${feed}.csv`), `Date,Open,High,Low,Close,Volume\n${rows.join('')}`);
}
