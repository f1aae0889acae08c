import { readOutcome } from '../../src/optimize/job.js';

test("a run's results stay text", () => {
  expect(readOutcome('{"id":1,"score":2,"analyzers":{"a":{"b":1,"analyzers":3}}}')).toEqual({
    id: 1,
    score: 2,
    analyzers: '{"a":{"b":1,"analyzers":3}}',
  });
});

test.each([
  { id: 1, params: { fast: 1, analyzers: 2 }, score: 2, analyzers: { a: 1 } },
  { id: 1, params: {}, score: null, error: 'bad ,"analyzers": text' },
])('a param or message of the same name does not mislead it: %j', (outcome) => {
  expect(readOutcome(JSON.stringify(outcome))).toEqual(outcome);
});
