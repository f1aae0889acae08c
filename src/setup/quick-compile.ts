// Starting esbuild's JavaScript API takes a sixth of a small run, and most strategies need none of its plug-ins.
import { createRequire } from 'node:module';
import { lazy } from '../platform/lazy.js';

const INLINE_MAP = '//# sourceMappingURL=data:application/json;base64,';

/**
 * Compiles with esbuild's own executable. `library` is what imports of this package become. It gives nothing for code
 * that imports other packages, asks where it is, or has a fault: the full compiler deals with those.
 */
export async function quickCompile(
  path: string,
  library: string,
): Promise<{ code: string; map: string } | undefined> {
  const { execFile } = lazy('node:child_process');
  const flags = [
    '--bundle',
    '--format=esm',
    '--platform=node',
    '--target=node20',
    '--keep-names',
    '--ignore-annotations',
    '--legal-comments=none',
    '--sourcemap=inline',
    '--packages=external',
    `--alias:cerebro-ts=${library}`,
  ];
  const output = await new Promise<string>((resolve) => {
    execFile(executable(), [path, ...flags], (error, stdout) => resolve(error ? '' : stdout));
  }).catch(() => '');
  const at = output.lastIndexOf(INLINE_MAP);
  const code = output.slice(0, at);
  const rest = code.replace(new RegExp(`^import [^;]* from "${library}";$`, 'gm'), '');
  if (at < 0 || /\bimport\b|\bfrom "|__require|__dirname|__filename/.test(rest)) return undefined;
  return { code, map: Buffer.from(output.slice(at + INLINE_MAP.length), 'base64').toString() };
}

function executable(): string {
  const { platform, arch } = process;
  const file = platform === 'win32' ? 'esbuild.exe' : 'bin/esbuild';
  return createRequire(import.meta.url).resolve(`@esbuild/${platform}-${arch}/${file}`);
}
