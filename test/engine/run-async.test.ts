import * as bt from 'cerebro-ts';
import { daily, day, timed } from '../support.js';

const PRICES = [10, 11, 12, 13, 14, 15];
const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));
const on = <Class extends bt.StrategyClass>(feed: bt.DataFeed, Class: Class) =>
  new bt.Cerebro().adddata(feed).addstrategy(Class);

class Plain extends bt.Strategy {
  average = new bt.ind.SMA(this.data, { period: 2 });
  seen: number[] = [];
  next(): void | Promise<void> {
    this.seen.push(this.data.get(0));
    this.buy();
  }
}

class Waiting extends Plain {
  async next() {
    await pause();
    super.next();
  }
}

const SEEN = PRICES.slice(1);

test('results and notices equal those of run()', async () => {
  const build = (Class: typeof Plain) =>
    on(daily(PRICES), Class)
      .adddata(timed({ [day(3)]: 1, [day(4)]: 1, [day(5)]: 1 }))
      .addanalyzer(bt.analyzers.Transactions);
  const resultOf = ([run]: bt.Strategy[]) => ({
    value: [...run.journal.value],
    analysis: run.analyzers.transactions.get_analysis(),
    codes: run.notices.map(({ code }) => code),
  });
  const expected = resultOf(build(Plain).run());
  expect(expected.codes).toContain('late-feed');
  expect(resultOf(await build(Waiting).run_async())).toEqual(expected);
  expect(resultOf(await build(Plain).run_async())).toEqual(expected);
});

test('each hook is over before anything else goes on', async () => {
  const log: string[] = [];
  const slowly = (text: string): Promise<unknown> => pause().then(() => log.push(text));
  class Slow extends bt.Strategy {
    average = new bt.ind.SMA(this.data, { period: 2 });
    async start() {
      await slowly('start');
    }
    prenext() {
      void this.next();
    }
    async next() {
      await slowly(`next ${this.data.length}`);
    }
    async stop() {
      await slowly('stop');
    }
  }
  class Logging extends bt.Analyzer {
    next() {
      log.push('analyzer');
    }
    stop() {
      log.push('analyzer stops');
    }
  }
  await on(daily([1, 2]), Slow)
    .addanalyzer(Logging)
    .run_async();
  expect(log).toEqual(['start', 'next 1', 'analyzer', 'next 2', 'analyzer', 'stop', 'analyzer stops']);
});

test('run() refuses an async next, and run_async() any other async hook', async () => {
  class Notified extends bt.Strategy {
    async notify_order() {}
  }
  expect(() => on(daily(PRICES), Waiting).run()).toThrow(/run_async/);
  await expect(on(daily(PRICES), Notified).run_async()).rejects.toThrow(
    /notify_order\(\) must be synchronous/,
  );
});

test.each([
  ['start', 'before the first bar'],
  ['next', 'on bar 1 (2024-01-01)'],
  ['stop', 'on bar 6 (2024-01-06)'],
])('an error in %s names its place, and frees the feed', async (hook, when) => {
  const cause = new Error('no answer');
  class Failing extends bt.Strategy {}
  Object.assign(Failing.prototype, { [hook]: () => pause().then(() => Promise.reject(cause)) });
  const feed = daily(PRICES);
  await expect(on(feed, Failing).run_async()).rejects.toMatchObject({
    message: `The strategy Failing failed in ${hook}() ${when}: no answer`,
    cause,
  });
  expect((await on(feed, Waiting).run_async())[0].seen).toEqual(SEEN);
});

describe('a signal', () => {
  test('ends a run whose hook hangs, aborts its writers, and lets it run again', async () => {
    const controller = new AbortController();
    let fail: ((error: Error) => void) | undefined;
    let aborted = 0;
    class Hanging extends Plain {
      async next() {
        if (!fail)
          await new Promise((_, reject) => [(fail = reject), setTimeout(() => controller.abort('enough'))]);
        super.next();
      }
    }
    class Careful extends bt.Writer {
      abort() {
        aborted += 1;
      }
    }
    const cerebro = on(daily(PRICES), Hanging).addwriter(Careful);
    await expect(cerebro.run_async({ signal: controller.signal })).rejects.toBe('enough');
    // Left unhandled, this would end the process.
    fail!(new Error('too late'));
    expect([(await cerebro.run_async())[0].seen, aborted]).toEqual([SEEN, 1]);
  });

  test('that is aborted already lets nothing start, and a wrong one is refused', async () => {
    const start = jest.fn();
    const cerebro = on(
      daily(PRICES),
      class extends bt.Strategy {
        start = start;
      },
    );
    await expect(cerebro.run_async({ signal: AbortSignal.abort('never') })).rejects.toBe('never');
    await expect(cerebro.run_async({ signal: new AbortController() as never })).rejects.toThrow(
      /controller.signal/,
    );
    expect(start).not.toHaveBeenCalled();
  });
});

describe('two at once', () => {
  /** Takes long enough for the loop to let others in. */
  class Busy extends Plain {
    next() {
      if (this.data.length === 2) for (const until = Date.now() + 55; Date.now() < until;);
      super.next();
    }
  }
  const seenBy = async (...runs: Promise<Plain[]>[]) => (await Promise.all(runs)).map(([{ seen }]) => seen);

  test('work on feeds of their own', async () => {
    expect(
      await seenBy(on(daily(PRICES), Waiting).run_async(), on(daily([1, 2, 3]), Waiting).run_async()),
    ).toEqual([SEEN, [2, 3]]);
  });

  test('share a feed as long as only one has hooks that wait', async () => {
    const closes = Array.from({ length: 1500 }, (_, i) => 1 + (i % 3));
    const long = daily(closes);
    expect(await seenBy(on(long, Busy).run_async(), on(long, Busy).run_async())).toEqual([
      closes.slice(1),
      closes.slice(1),
    ]);
    const feed = daily(PRICES);
    expect(await seenBy(on(feed, Waiting).run_async(), on(feed, Plain).run_async())).toEqual([SEEN, SEEN]);
  });

  test('are refused a shared feed if both wait, which leaves the first right', async () => {
    const feed = daily(PRICES);
    const first = on(feed, Waiting).run_async();
    await expect(on(feed, Waiting).run_async()).rejects.toThrow(/another run that has not ended/);
    expect(await seenBy(first)).toEqual([SEEN]);
  });

  test('one inside the other leaves the outer on its bar', async () => {
    const feed = daily(PRICES);
    class Outer extends Plain {
      async next() {
        await expect(on(feed, Waiting).run_async()).rejects.toThrow(/second feed/);
        await on(feed, Plain).run_async();
        on(feed, Plain).run();
        super.next();
      }
    }
    expect(await seenBy(on(feed, Outer).run_async())).toEqual([SEEN]);
  });
});

test('at a handover, the old instance has stopped before the next bar comes', async () => {
  const stops: number[] = [];
  class Leg extends bt.Strategy {
    async stop() {
      await pause();
      stops.push(this.data.length);
    }
  }
  const handovers = [{ from: Date.parse(day(3)), params: {} }];
  await Object.assign(on(daily(PRICES), Leg), { handovers }).run_async();
  expect(stops).toEqual([3, 6]);
});

test('a sweep waits for each combination in turn', async () => {
  class Swept extends Waiting {
    static params = { n: 0 };
  }
  const results = await new bt.Cerebro()
    .adddata(daily(PRICES))
    .optstrategy(Swept, { n: [1, 2] })
    .run_async();
  expect(results.map(([{ p }]) => p)).toEqual([{ n: 1 }, { n: 2 }]);
});
