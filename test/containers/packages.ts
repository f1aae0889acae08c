// Jest cannot load ES modules, so importing this file puts CommonJS builds of such packages in their places.
import { buildSync } from 'esbuild';

function asCommonJs(name: string): unknown {
  const { outputFiles } = buildSync({
    stdin: { contents: `export * from '${name}';`, resolveDir: __dirname },
    bundle: true,
    format: 'cjs',
    platform: 'node',
    write: false,
  });
  const module = { exports: {} };
  new Function('module', 'require', outputFiles[0].text)(module, require);
  return module.exports;
}

const HYPARQUET = ['metadata', 'column', 'datapage', 'convert', 'snappy'].map(
  (name) => `hyparquet/src/${name}.js`,
);

for (const name of [
  ...HYPARQUET,
  'hyparquet-compressors',
  'hyparquet-writer',
  'hyparquet-writer/src/snappy.js',
])
  jest.doMock(name, () => asCommonJs(name));
