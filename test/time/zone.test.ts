import { formatDate, formatDateTime } from '../../src/time/wall-time.js';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { Zone } from '../../src/time/zone.js';

const ZONES = [
  'America/New_York',
  'Europe/London',
  'Australia/Lord_Howe',
  'Africa/Casablanca',
  'Asia/Kolkata',
  'UTC-3',
];

test("offsets equal Luxon's, and wall times lead back to their instants", () => {
  const hours = fc.integer({ min: 0, max: 24 * 365 * 25 });
  fc.assert(
    fc.property(fc.constantFrom(...ZONES), hours, (name, hour) => {
      const zone = Zone.named(name);
      const epoch = Date.UTC(2000, 0) + hour * 3_600_000;
      expect(zone.offsetAt(epoch)).toBe(DateTime.fromMillis(epoch, { zone: name }).offset * 60_000);
      expect(zone.toEpoch(zone.toWall(epoch), epoch - 1)).toBe(epoch);
    }),
    { seed: 3, numRuns: 1000 },
  );
});

test('a change of clocks is found to the millisecond', () => {
  const change = Date.UTC(2024, 2, 10, 7);
  const zone = Zone.named('America/New_York');
  expect([zone.offsetAt(change - 1), zone.offsetAt(change)]).toEqual([-5 * 3_600_000, -4 * 3_600_000]);
});

test.each(['Mars/Olympus', 'local', 'system', ''])('the zone "%s" is refused', (name) => {
  expect(() => Zone.named(name)).toThrow(/time zone must be a name/);
});

test('dates are written as Date writes them, whatever the year', () => {
  for (let time = -7e13; time < 3e14; time += 345_678_901_234)
    expect(formatDate(time)).toBe(new Date(time).toISOString().slice(0, 10));
});

test('times are written as Date writes them, before 1970 too', () => {
  for (let time = -1e12; time < 2e12; time += 2_345_678_000) {
    for (const wall of [time, time + 61_000])
      expect(formatDateTime(wall)).toBe(new Date(wall).toISOString().slice(0, 19));
  }
});
