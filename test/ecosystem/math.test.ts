import * as steady from '../../src/platform/math/index.js';

let seed = 1;
const uniform = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
const signed = (size: number) => (uniform() < 0.5 ? -size : size);
const sized = (least: number, most: number) => Math.exp(Math.LN10 * (least + uniform() * (most - least)));
const EDGES = [0, -0, 1, -1, 2, 0.5, -0.5, 3, 10, 1e-310, 1e308, Infinity, -Infinity, NaN];

const ARGUMENTS: Record<keyof typeof steady, (() => number[])[]> = {
  log: [() => [sized(-30, 30)], () => [1 + signed(sized(-16, 0))]],
  log1p: [() => [signed(sized(-20, 0))], () => [sized(-1, 14)], () => [1 + signed(sized(-12, -3))]],
  exp: [() => [signed(sized(-20, 3))], () => [signed(uniform() * 5)]],
  expm1: [() => [signed(sized(-20, 3))], () => [signed(uniform() * 50)]],
  pow: [
    () => [sized(-3, 3), signed(sized(-3, 2))],
    () => [1 + signed(sized(-9, -1)), signed(sized(-3, 4))],
    () => [signed(sized(-9, 3)), Math.round(signed(uniform() * 20))],
  ],
};

// From Node 23 on, pow is the C library's.
const isFdlibm = (name: string) => name !== 'pow' || Number(process.versions.node.split('.')[0]) < 23;

test.each(Object.entries(ARGUMENTS))("%s is Node's to the last digit", (name, kinds) => {
  const cases = [
    ...EDGES.flatMap((x) => EDGES.map((y) => [x, y])),
    ...kinds.flatMap((make) => Array.from({ length: 10_000 }, make)),
  ];
  const differing = cases.filter((args) => {
    const [ours, nodes] = [steady[name](...args), Math[name](...args)];
    return !Object.is(ours, nodes) && (isFdlibm(name) || !(Math.abs(ours / nodes - 1) < 1e-15));
  });
  expect([differing.length, differing.slice(0, 5)]).toEqual([0, []]);
});
