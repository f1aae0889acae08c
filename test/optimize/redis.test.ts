// Every test has a Redis server of its own on loopback. They mostly wait, so they run side by side.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { RedisServer } from '../../src/optimize/redis/connection.js';
import { PATIENCE_MS } from '../../src/optimize/redis/protocol.js';
import { csv, WRITERS } from '../containers/writers.js';
import { AAPL, BT, ROOT } from '../support.js';
import {
  type Bench,
  EAT_HEAP,
  failuresIn,
  type Running,
  sideBySide,
  SMALL_HEAP,
  strategyWith,
  until,
} from './support.js';

const canRun = (program: string, flag: string) => spawnSync(program, [flag]).status === 0;
const missing = [
  !canRun('redis-server', '--version') && 'redis-server',
  !canRun('openssl', 'version') && 'openssl',
]
  .filter(Boolean)
  .join(' and ');
if (missing && process.env.REQUIRE_SERVICES === '1') throw new Error(`These tests need ${missing}.`);
if (missing) process.stderr.write(`Skipped the Redis tests: install ${missing} to run them.\n`);

const together = sideBySide(8);
const withRedis: typeof together = missing ? (name) => test.skip(name, () => {}) : together;

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function startRedis(bench: Bench, settings = (port: number) => `port ${port}`) {
  const port = await freePort();
  const file = bench.write('redis.conf', `bind 127.0.0.1\nsave ""\n${settings(port)}\n`);
  const server = bench.start('redis-server', [`./${file}`]);
  await until(() => server.stdout.includes('Ready to accept connections'));
  const keys = () => {
    const redis = new Redis({ host: '127.0.0.1', port });
    return redis.keys('*').finally(() => redis.disconnect());
  };
  return { server, port, url: `redis://127.0.0.1:${port}`, keys };
}

async function startWorker(bench: Bench, url: string, env = {}, launcher = BT): Promise<Running> {
  const worker = bench.start(process.execPath, [launcher, 'worker', '--redis', url, '--jobs', '1'], {
    ON_WORKER: '1',
    ...env,
  });
  await until(() => worker.stderr.includes('Waiting for sweeps'));
  return worker;
}

/** Installs a copy of the built package, and gives its launcher. */
function copyPackage(bench: Bench, version: string, without: string[] = []): string {
  const home = join(bench.folder, 'copy');
  const filter = (path: string) => !/(\.map|\.cache|types)$/.test(path);
  for (const part of ['bin', 'dist']) cpSync(join(ROOT, part), join(home, part), { recursive: true, filter });
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  bench.write('copy/package.json', JSON.stringify({ ...manifest, version }));
  // The build has the version in it too.
  for (const name of readdirSync(join(home, 'dist')).filter((each) => each.endsWith('.cjs'))) {
    const file = `copy/dist/${name}`;
    bench.write(file, bench.read(file).replaceAll(`"${manifest.version}"`, `"${version}"`));
  }
  mkdirSync(join(home, 'node_modules'));
  for (const name of readdirSync(join(ROOT, 'node_modules')).filter((each) => !without.includes(each)))
    symlinkSync(join(ROOT, 'node_modules', name), join(home, 'node_modules', name));
  return join(home, 'bin/bt.js');
}

/** The keys apart from those that an idle worker keeps writing. The first test sees these go with the workers. */
const leftOver = (keys: string[]) => keys.filter((key) => !/:(workers|stalled-check|meta)$/.test(key));

const GRID = ['--param', 'fast=0..19', '--param', 'slow=20,50'];

withRedis('two workers give exactly the local result, and no key is left', async (bench) => {
  const redis = await startRedis(bench);
  const workers = await Promise.all([startWorker(bench, redis.url), startWorker(bench, redis.url)]);
  // Each run waits until both workers have begun one.
  const start = `if (process.env.ON_WORKER) {
    log('pid-' + process.pid, 1);
    while (!existsSync('pid-${workers[0].child.pid}') || !existsSync('pid-${workers[1].child.pid}')) block(20);
  }`;
  const args = [bench.write('s.ts', strategyWith(start)), ...GRID, '--walk-forward', '700:300'];
  const monitor = bench.start('redis-cli', ['-h', '127.0.0.1', '-p', String(redis.port), 'monitor']);
  await until(() => monitor.stdout.startsWith('OK'));
  const queued = await bench.json(...args, '--redis', redis.url);
  expect(leftOver(await redis.keys())).toEqual([]);
  expect(queued).toBe(await bench.json(...args));

  // The job, the times, the six standard columns and the adjusted close are each stored once, and fetched once by each worker.
  const hashesIn = (command: string) =>
    Array.from(
      monitor.stdout.matchAll(new RegExp(`"${command}" "\\S+:content" "(\\w{64})"`, 'gi')),
      ([, hash]) => hash,
    );
  const stored = hashesIn('hset');
  expect([stored.length, new Set(stored).size]).toEqual([9, 9]);
  expect(hashesIn('hget').sort()).toEqual([...stored, ...stored].sort());

  for (const { child } of workers) child.kill('SIGTERM');
  for (const { ended } of workers) expect((await ended).status).toBe(0);
  await until(async () => (await redis.keys()).length === 0);
});

withRedis('a worker gets the bars of a Parquet file or a workbook as it does those of CSV', async (bench) => {
  const redis = await startRedis(bench);
  await startWorker(bench, redis.url);
  const rows = readFileSync(AAPL, 'utf8')
    .split('\n', 200)
    .slice(1)
    .map((row) => row.split(','));
  const table = { date: rows.map(([date]) => date), close: rows.map((row) => Number(row[4])) };
  const runsOn = async (content: string | Uint8Array, ...flags: string[]) => {
    const data = bench.write('prices', content);
    return JSON.parse(await bench.json('sma-cross', '--param', 'fast=2..4', '--data', data, ...flags)).runs;
  };
  const local = await runsOn(csv(table));
  expect(new Set(local.map((run: any) => run.end_value)).size).toBe(3);
  for (const kind of ['Parquet', 'xlsx'])
    expect(await runsOn(WRITERS[kind](table), '--redis', redis.url)).toEqual(local);
});

withRedis('a run that blocks for twice the life of a lock keeps it', async (bench) => {
  const redis = await startRedis(bench);
  const workers = await Promise.all([startWorker(bench, redis.url), startWorker(bench, redis.url)]);
  await bench.json(bench.write('s.ts', strategyWith(`log('ran', 1); block(8000);`)), '--redis', redis.url);
  expect(bench.lines('ran')).toHaveLength(1);
  for (const { stderr } of workers) expect(stderr).not.toContain('Warning');
});

withRedis('a run that never ends or eats memory fails alone, and the worker lives on', async (bench) => {
  const redis = await startRedis(bench);
  const worker = await startWorker(bench, redis.url, SMALL_HEAP);
  const start = `if (this.p.fast === 3) block(100_000);\nif (this.p.fast === 5) ${EAT_HEAP}`;
  const args = [bench.write('s.ts', strategyWith(start)), '--json', '--redis', redis.url, '--param'];
  const hungry = await bench.optimize(...args, 'fast=4..6').ended;
  expect(failuresIn(hungry.stdout)).toEqual([[5, expect.stringContaining('too much memory')]]);
  const { stdout, stderr } = await bench.optimize(...args, 'fast=2..4', '--timeout', '4').ended;
  expect(failuresIn(stdout)).toEqual([[3, expect.stringContaining('took over 4 s')]]);
  expect(stderr).toMatch(/has version \d+\.\d+.* and eviction policy noeviction/);
  expect(worker.child.exitCode).toBeNull();
});

withRedis('a sweep that was suspended goes on, even if its keys have expired', async (bench) => {
  const redis = await startRedis(bench);
  await startWorker(bench, redis.url);
  const strategy = bench.write('s.ts', strategyWith(`log('ran', 1); while (!existsSync('go')) block(20);`));
  const sweep = bench.optimize(strategy, '--param', 'fast=2..6', '--json', '--redis', redis.url);
  await until(() => bench.read('ran'));
  sweep.child.kill('SIGSTOP');
  const content = (await redis.keys()).find((key) => key.endsWith(':content'))!;
  await bench.start('redis-cli', ['-h', '127.0.0.1', '-p', String(redis.port), 'del', content]).ended;
  await sleep(PATIENCE_MS + 500);
  bench.write('go', '');
  sweep.child.kill('SIGCONT');
  const { status, stdout } = await sweep.ended;
  expect([status, JSON.parse(stdout).overfitting.trials]).toEqual([0, 5]);
});

withRedis('without a worker, a sweep says so and cleans up', async (bench) => {
  const redis = await startRedis(bench);
  const { status, stderr } = await bench.optimize('sma-cross', ...GRID, '--redis', redis.url).ended;
  expect([status, stderr]).toEqual([1, expect.stringContaining(`There is no worker at ${redis.url}`)]);
  expect(await redis.keys()).toEqual([]);
});

withRedis('a worker of another version refuses the work', async (bench) => {
  const redis = await startRedis(bench);
  const worker = await startWorker(bench, redis.url, {}, copyPackage(bench, '99.0.0'));
  const { status, stderr } = await bench.optimize('sma-cross', '--redis', redis.url).ended;
  expect([status, stderr]).toEqual([1, expect.stringContaining('have cerebro-ts 99.0.0, and refuse work')]);
  expect(worker.stderr).not.toContain('Joined');
});

withRedis('when Redis dies, the sweep ends, and the worker serves again once it is back', async (bench) => {
  const redis = await startRedis(bench);
  const worker = await startWorker(bench, redis.url);
  const strategy = bench.write('s.ts', strategyWith(`log('ran', 1); block(100_000);`));
  const sweep = bench.optimize(strategy, '--redis', redis.url);
  await until(() => bench.read('ran'));
  redis.server.child.kill('SIGKILL');
  const { status, stderr } = await sweep.ended;
  expect([status, stderr]).toEqual([1, expect.stringContaining(`Redis at ${redis.url} failed`)]);
  expect(worker.stderr).toContain('is away');

  await startRedis(bench, () => `port ${redis.port}`);
  expect(JSON.parse(await bench.json('sma-cross', '--redis', redis.url)).runs).toHaveLength(1);
});

withRedis('when a worker is killed mid-sweep, no run is lost or counted twice', async (bench) => {
  const redis = await startRedis(bench);
  const workers = await Promise.all([startWorker(bench, redis.url), startWorker(bench, redis.url)]);
  const start = `if (this.p.fast === 9 && this.p.slow === 50 && !existsSync('victim')) {
    log('victim', process.pid);
    block(100_000);
  }`;
  const args = [bench.write('s.ts', strategyWith(start)), ...GRID];
  const queued = bench.json(...args, '--redis', redis.url, '--out', 'runs.jsonl');
  await until(() => bench.lines('victim').length > 0);
  workers.find(({ child }) => child.pid === Number(bench.read('victim')))!.child.kill('SIGKILL');

  expect(await queued).toBe(await bench.json(...args));
  const ids = bench
    .lines('runs.jsonl')
    .slice(1)
    .map((line) => JSON.parse(line).id);
  expect(ids.sort((a, b) => a - b)).toEqual([...Array(40).keys()]);
  expect(leftOver(await redis.keys())).toEqual([]);
});

withRedis('a batch that two workers finish counts once', async (bench) => {
  const redis = await startRedis(bench);
  const workers = await Promise.all([startWorker(bench, redis.url), startWorker(bench, redis.url)]);
  // The first worker to get fast=5 is frozen until the other has done that run. The last run outlasts its reply.
  const start = `if (this.p.fast === 5) { log('five', process.pid); while (!existsSync('frozen')) block(20); }
    if (this.p.fast === 6) while (!existsSync('finish')) block(20);`;
  const strategy = bench.write('s.ts', strategyWith(start));
  const queued = bench.json(strategy, '--param', 'fast=5,7,8,6', '--redis', redis.url, '--out', 'runs.jsonl');
  await until(() => bench.lines('five').length > 0);
  const frozen = workers.find(({ child }) => child.pid === Number(bench.read('five')))!;
  frozen.child.kill('SIGSTOP');
  bench.write('frozen', '');
  const third = await startWorker(bench, redis.url);
  await until(() => bench.read('runs.jsonl').includes('"fast":5'));
  frozen.child.kill('SIGCONT');
  await until(() => frozen.stderr.includes('Warning'));
  bench.write('finish', '');

  expect(JSON.parse(await queued).runs).toHaveLength(4);
  expect(bench.lines('five')).toHaveLength(2);
  expect(bench.lines('runs.jsonl')).toHaveLength(5);
  expect(third.child.exitCode).toBeNull();
});

withRedis('Ctrl-C removes the keys and frees the worker, even from a run that never ends', async (bench) => {
  const redis = await startRedis(bench);
  await startWorker(bench, redis.url);
  const strategy = bench.write('s.ts', strategyWith(`log('ran', 1); for (;;) block(1000);`));
  const sweep = bench.optimize(strategy, ...GRID, '--redis', redis.url);
  await until(() => bench.read('ran'));
  sweep.child.kill('SIGINT');
  expect((await sweep.ended).status).toBe(130);
  await bench.json('sma-cross', '--redis', redis.url);
  expect(leftOver(await redis.keys())).toEqual([]);
});

withRedis('a strategy that does not load on the worker ends the sweep with the cause', async (bench) => {
  const redis = await startRedis(bench);
  await startWorker(bench, redis.url);
  const source = `${strategyWith('')}if (process.env.ON_WORKER) throw new Error('no such file here');`;
  const { status, stderr } = await bench.optimize(bench.write('s.ts', source), '--redis', redis.url).ended;
  expect([status, stderr]).toEqual([1, expect.stringMatching(/could not do a batch.*no such file here/)]);
  expect(leftOver(await redis.keys())).toEqual([]);
});

withRedis('passwords and TLS work, and a password is never printed', async (bench) => {
  const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
  const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes', '-keyout', 'key.pem'];
  await bench.start('openssl', ['req', '-x509', ...key, ...subject, '-out', 'cert.pem']).ended;
  const { port } = await startRedis(
    bench,
    (
      tlsPort,
    ) => `port 0\ntls-port ${tlsPort}\ntls-cert-file cert.pem\ntls-key-file key.pem\ntls-auth-clients no
      requirepass "hunter/2@"`,
  );
  const trust = { NODE_EXTRA_CA_CERTS: 'cert.pem' };
  const urlWith = (password: string) => `rediss://:${password}@127.0.0.1:${port}/2`;
  const sweep = (url: string, env = {}) =>
    bench.bt(['optimize', 'sma-cross', '--data', AAPL, '--json', '--redis', url], env).ended;

  const worker = await startWorker(bench, urlWith(''), { ...trust, BT_REDIS_PASSWORD: 'hunter/2@' });
  const ends = [
    await sweep(urlWith('hunter%2F2%40'), trust),
    await sweep(urlWith('hunter3'), trust),
    await sweep(urlWith(''), trust),
    await sweep(urlWith('hunter%2F2%40')),
    await sweep(urlWith('hunter/2@'), trust),
    await sweep(`${urlWith('hunter%2F2%40')}00`, trust),
  ];
  expect(ends.map(({ status }) => status)).toEqual([0, 1, 1, 1, 1, 1]);
  expect(ends.slice(1).map(({ stderr }) => stderr)).toEqual(
    [
      'WRONGPASS',
      'Give the right password',
      'NODE_EXTRA_CA_CERTS',
      'write / as %2F',
      'Choose a database',
    ].map((text) => expect.stringContaining(text)),
  );
  for (const { stdout, stderr } of [...ends, worker]) expect(stdout + stderr).not.toContain('hunter');
});

together('without Redis, or without its packages, the commands say so', async (bench) => {
  const url = `redis://:hunter2@127.0.0.1:${await freePort()}`;
  for (const { ended } of [
    bench.optimize('sma-cross', '--redis', url),
    bench.bt(['worker', '--redis', url]),
  ]) {
    const { status, stderr } = await ended;
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^Error: Cannot use Redis at redis:\/\/127[\d.:]+ \(.*ECONNREFUSED.*Start redis-server/,
    );
  }
  const launcher = copyPackage(bench, '1.0.0', ['bullmq', 'ioredis']);
  const bare = await bench.start(process.execPath, [launcher, 'worker', '--redis', url], { NODE_PATH: '' })
    .ended;
  expect([bare.status, bare.stderr]).toEqual([1, expect.stringContaining('npm install bullmq ioredis')]);
});

together('a server that never answers is given up', async (bench) => {
  const silent = createServer((socket) => socket.resume().on('error', () => {})).listen(0, '127.0.0.1');
  await once(silent, 'listening');
  const url = `redis://127.0.0.1:${(silent.address() as AddressInfo).port}`;
  const { status, stderr } = await bench.optimize('sma-cross', '--redis', url).ended;
  silent.close();
  expect([status, stderr]).toEqual([1, expect.stringContaining('no answer in 5 s')]);
});

test.each([
  ['5.0.14', 'noeviction', /has version 5\.0\.14, and sweeps need 6\.0 or later/],
  ['6.0.0', 'allkeys-lru', /version 6\.0\.0 and eviction policy allkeys-lru\.,Warning: .* to noeviction/],
])('a server of version %s with the policy %s is told of at the start', async (version, policy, message) => {
  const info = `redis_version:${version}\r\nmaxmemory_policy:${policy}\r\n`;
  const answer = (command: string) =>
    ({ info: `$${info.length}\r\n${info}\r\n`, ping: '+PONG\r\n' })[command] ??
    `-ERR unknown command '${command.toUpperCase()}'\r\n`;
  const mock = createServer((socket) =>
    socket
      .on('error', () => {})
      .on('data', (bytes) => {
        for (const [, command] of String(bytes).matchAll(/\*\d+\r\n\$\d+\r\n(\w+)/g))
          socket.write(answer(command.toLowerCase()));
      }),
  ).listen(0, '127.0.0.1');
  await once(mock, 'listening');
  const server = new RedisServer(`redis://127.0.0.1:${(mock.address() as AddressInfo).port}`);
  const told: string[] = [];
  await server.greet((text) => told.push(text)).catch((error) => told.push(error.message));
  server.close();
  await once(mock.close(), 'close');
  expect(told.join()).toMatch(message);
});
