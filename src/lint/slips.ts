import type { Notice } from '../base/notices.js';
import type { Strategy } from '../components/strategy.js';
import type { Bundle } from '../setup/bundle.js';
import { alwaysTrue } from './always-true.js';
import { Reader } from './reader.js';
import { Script } from './script.js';
import { unknownMembers } from './unknown-member.js';

/** The slips in one bundle, by file and line. Without `realPrices`, `strategy` was set up on made-up ones. */
export function slipsIn(bundle: Bundle, strategy: Strategy | undefined, realPrices: boolean): Notice[] {
  const script = new Script(bundle);
  const reader = new Reader(script, strategy);
  const found = { 'always-true': alwaysTrue(reader), 'unknown-member': unknownMembers(reader, realPrices) };
  return Object.entries(found)
    .flatMap(([code, slips]) => slips.map((slip) => ({ code, ...slip })))
    .sort((a, b) => a.node.start - b.node.start)
    .flatMap(({ code, node, message }): Notice[] => {
      const place = script.locate(node);
      const text = place && `${place.file}:${place.line}: ${message.replace(/\s*\n\s*/g, ' ')}`;
      return text ? [{ code, level: 'warning', message: text, count: 1 }] : [];
    });
}

/** Each message once: a line may repeat a slip, and two bundles may share a file. */
export function distinct(notices: readonly Notice[]): Notice[] {
  return [...new Map(notices.map((notice) => [notice.message, notice])).values()];
}
