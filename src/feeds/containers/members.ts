// Names and sorts out the files of a folder, a pattern or an archive.
import { stemOf } from '../csv/source.js';
import type { Part } from './content.js';

/** What systems and editors leave beside files, and what is written about them. */
const CLUTTER =
  /(^|\/)(\.[^./]|~\$|__MACOSX\/)|(^|\/)(thumbs\.db|desktop\.ini|(readme|licen[cs]e)(\.(md|txt))?)$|\.(md|bak)$|~$/i;
/** A file with such a name is meant as prices, so it is never passed over. */
const MEANT = /^(csv|tsv|gz|zip|xlsx?|parquet|feather|arrow)$/;

export type Member = Pick<Part, 'name' | 'doubtful' | 'kind'> & { readonly index: number };

/** The files that may hold prices, in order of name. Each is named by as much of its path as sets it apart. */
export function membersOf(paths: readonly string[]): Member[] {
  const shared = sharedFolder(paths);
  const files = paths
    .map((path, index) => ({
      path: path.slice(shared.length),
      index,
      kind: /\.([^./]+)$/.exec(path)?.[1].toLowerCase() ?? '',
    }))
    .filter(({ path }) => !CLUTTER.test(path))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
  const bare = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1) + stemOf(path);
  // A note may have the name of the file that it is about.
  const meant = new Set(files.filter(({ kind }) => MEANT.test(kind)).map(({ path }) => bare(path)));
  const kept = files.filter(({ path, kind }) => kind !== 'txt' || !meant.has(bare(path)));
  const folder = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));
  const nameOf =
    [stemOf, folder, bare].find((each) => {
      const names = new Set(kept.map(({ path }) => each(path)));
      return names.size === kept.length && !names.has('');
    }) ?? String;
  return kept.map(({ path, index, kind }) => ({
    index,
    kind,
    name: nameOf(path),
    doubtful: !MEANT.test(kind),
  }));
}

function sharedFolder(paths: readonly string[]): string {
  let shared = paths[0]?.slice(0, paths[0].lastIndexOf('/') + 1) ?? '';
  while (!paths.every((path) => path.startsWith(shared))) shared = shared.replace(/[^/]*\/$/, '');
  return shared;
}
