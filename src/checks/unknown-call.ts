import { BacktestError } from '../base/errors.js';
import { isObject, memberNames, tryMember } from './members.js';
import { looseName, nearest } from './suggest.js';

const NOT_A_FUNCTION = /^(.+)\.([\w$]+) is not a function(?: or its return value is not iterable)?$/;

/**
 * Adds the right spelling to "this.orderTargetPercent is not a function", and passes any other error on as it is.
 * `candidates` are the objects that the call may have been made on. The first is `this`.
 */
export function explainUnknownCall(error: unknown, candidates: readonly object[]): unknown {
  const { name, message } = (error ?? {}) as Partial<Error>;
  const [, receiver, method] = (name === 'TypeError' && NOT_A_FUNCTION.exec(String(message))) || [];
  if (method === undefined) return error;
  const advice = adviceFor(receiver, method, candidates);
  return advice === undefined
    ? error
    : new BacktestError(`${receiver}.${method} is not a function. ${advice}`, { cause: error });
}

function adviceFor(receiver: string, method: string, candidates: readonly object[]): string | undefined {
  const [root, ...path] = receiver.split('.');
  const holder = root === 'this' ? path.reduce<unknown>(tryMember, candidates[0]) : undefined;
  const spelling = (owner: object, name: string, via = receiver): string =>
    `Did you mean ${via}.${name}${typeof tryMember(owner, name) === 'function' ? '()' : ', without parentheses'}?`;
  if (!isObject(holder)) {
    // The receiver is a guess, so only the very same word is offered.
    const owner = candidates.find((each) => ![undefined, method].includes(sameWord(each, method)));
    return owner && spelling(owner, sameWord(owner, method)!);
  }
  const value = tryMember(holder, method);
  // The call was made on some other `this`.
  if (typeof value === 'function') return undefined;
  if (typeof tryMember(value, 'get') === 'function' && typeof tryMember(value, 'delay') === 'function') {
    return `It is a line: write ${receiver}.${method}.get(-1) for a value, or .delay(1) for a line that lags.`;
  }
  const same = sameWord(holder, method);
  if (same !== undefined) return value === undefined && same === method ? undefined : spelling(holder, same);
  const broker = tryMember(holder, 'broker');
  const ofBroker = isObject(broker) ? sameWord(broker, method) : undefined;
  if (ofBroker !== undefined) return spelling(broker as object, ofBroker, `${receiver}.broker`);
  const methods = memberNames(holder).filter((each) => typeof tryMember(holder, each) === 'function');
  const near = nearest(method, methods);
  return near && spelling(holder, near);
}

/** The member that differs from `name` at most by case, underscores or a leading "get". */
export function sameWord(holder: object, name: string): string | undefined {
  const names = memberNames(holder);
  if (names.includes(name)) return name;
  const wanted = looseName(name);
  return [wanted, wanted.replace(/^get/, ''), `get${wanted}`]
    .map((word) => names.find((each) => looseName(each) === word))
    .find((found) => found !== undefined);
}
