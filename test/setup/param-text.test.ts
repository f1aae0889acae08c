import { Decimal } from 'decimal.js';
import { DateTime, Duration } from 'luxon';
import { readParams } from '../../src/setup/param-text.js';

class Mine {
  static params = {
    risk: new Decimal('0.01'),
    from: DateTime.fromISO('2020-01-01', { zone: 'America/New_York' }),
    until: new Date(0),
    hold: Duration.fromObject({ days: 1 }),
  };
}

test.each([
  ['risk', '0.10000000000000000001', '0.10000000000000000001'],
  ['risk', '1_000', '1000'],
  ['from', '2024-07-01', '2024-07-01T00:00:00.000-04:00'],
  ['from', '2024-01-31 09:30', '2024-01-31T09:30:00.000-05:00'],
  ['from', '2024-01-31T14:30Z', '2024-01-31T09:30:00.000-05:00'],
  ['until', '2024-01-31T09:30', '2024-01-31T09:30:00.000Z'],
  ['hold', '3 days', 'P3D'],
  ['hold', '1hour', 'PT1H'],
  ['hold', 'PT90M', 'PT90M'],
  ['hold', '{"hours":2,"minutes":5}', 'PT2H5M'],
])('%s=%s', (name, text, json) => {
  const value: any = readParams(Mine, { [name]: text })[name];
  expect(value).toBeInstanceOf(Mine.params[name].constructor);
  expect(value.toJSON()).toBe(json);
  expect(JSON.stringify(readParams(Mine, { [name]: json })[name])).toBe(JSON.stringify(json));
});

test.each([
  ['risk', '1%', 'a number'],
  ['risk', 'NaN', 'a number'],
  ['from', '09:30', 'a date or a time'],
  ['from', '2024-02-30', 'a date or a time'],
  ['until', '01/02/2024', 'a date or a time'],
  ['hold', '3', 'a duration'],
  ['hold', '3 fortnights', 'a duration'],
  ['hold', '{"dys":1}', 'a duration'],
])('%s=%s is refused', (name, text, wanted) => {
  expect(() => readParams(Mine, { [name]: text })).toThrow(`The param ${name} of Mine must be ${wanted}`);
});
