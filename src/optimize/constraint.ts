// Conditions on params or on figures, such as `fast < slow && slow <= 4 * fast`. They are parsed, and never run as code.
import { BacktestError, show } from '../base/errors.js';
import { unknownName } from '../checks/suggest.js';
import type { Params } from './job.js';

export type Constraint = (params: Params) => boolean;

type Term = (params: Params) => unknown;

const TOKEN =
  /(?:\d[\d_]*\.?\d*|\.\d+)(?:e[+-]?\d+)?|[\p{L}_$][\p{L}\d_$.]*|'[^']*'|"[^"]*"|[=!]==?|[<>]=|&&|\|\||\S/giu;
const LITERALS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const ON_NUMBERS: Record<string, (a: number, b: number) => number | boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a - b * Math.trunc(rounded(a / b)),
};
const COMPARISONS = ['<', '<=', '>', '>=', '==', '===', '!=', '!=='];

/** `names` are the params that the text may use. */
export function parseConstraint(text: string, names: readonly string[]): Constraint {
  const lookUp = (name: string): Term => {
    if (names.includes(name)) return (params) => params[name];
    throw unknownName('param in the constraint', name.split('.')[0], names);
  };
  return new Parser(text, lookUp, 'constraint', 'fast < slow && slow <= 4 * fast').parse();
}

/** A test of a run's figures, and the names of those that it reads. */
export function parseRequirement(text: string): { holds: Constraint; figures: string[] } {
  const figures = new Set<string>();
  const lookUp = (name: string): Term => {
    figures.add(name);
    // Every comparison of size with a figure that is null is false.
    return (values) => values[name] ?? NaN;
  };
  const holds = new Parser(text, lookUp, 'requirement', 'max_drawdown < 0.2 && sharpe > 0.5').parse();
  return { holds, figures: [...figures] };
}

/** Drops the noise of binary fractions, so that 0.1 + 0.2 is 0.3. */
function rounded(value: number, scale = value): number {
  if (Number.isInteger(value) || !Number.isFinite(value)) return value;
  const decimals = 13 - Math.floor(Math.log10(Math.abs(scale)));
  return Number(value.toFixed(Math.min(100, Math.max(0, decimals))));
}

class Parser {
  private readonly tokens: string[];

  constructor(
    private readonly text: string,
    private readonly lookUp: (name: string) => Term,
    private readonly noun: string,
    private readonly example: string,
  ) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  parse(): Constraint {
    const term = this.either();
    if (this.tokens.length > 0) throw this.unexpected(this.tokens[0]);
    return (params) => this.truth(term(params));
  }

  private either(): Term {
    const terms = [this.both()];
    while (this.take('||', 'or')) terms.push(this.both());
    return terms.length === 1 ? terms[0] : (params) => terms.some((term) => this.truth(term(params)));
  }

  private both(): Term {
    const terms = [this.negation()];
    while (this.take('&&', 'and')) terms.push(this.negation());
    return terms.length === 1 ? terms[0] : (params) => terms.every((term) => this.truth(term(params)));
  }

  private negation(): Term {
    if (!this.take('!', 'not')) return this.comparison();
    const term = this.negation();
    return (params) => !this.truth(term(params));
  }

  /** `a < b < c` means what it does in mathematics. */
  private comparison(): Term {
    const links: Term[] = [];
    let left = this.sum();
    for (let sign; (sign = this.take(...COMPARISONS));) {
      const right = this.sum();
      links.push(this.combine(sign, left, right));
      left = right;
    }
    return links.length === 0 ? left : (params) => links.every((link) => link(params));
  }

  private sum(): Term {
    let term = this.product();
    for (let sign; (sign = this.take('+', '-'));) term = this.combine(sign, term, this.product());
    return term;
  }

  private product(): Term {
    let term = this.operand();
    for (let sign; (sign = this.take('*', '/', '%'));) term = this.combine(sign, term, this.operand());
    return term;
  }

  private operand(): Term {
    if (this.take('-')) return this.combine('-', () => 0, this.operand());
    if (this.take('(')) {
      const term = this.either();
      if (!this.take(')')) throw this.refusal('a bracket is not closed');
      return term;
    }
    const token = this.tokens.shift();
    if (token === undefined) throw this.refusal('it ends too early');
    if (/^[\p{L}_$]/u.test(token) && !LITERALS.has(token)) return this.lookUp(token);
    const value = this.literal(token);
    return () => value;
  }

  private literal(token: string): unknown {
    if (LITERALS.has(token)) return LITERALS.get(token);
    if (/^\.?\d/.test(token)) return Number(token.replaceAll('_', ''));
    if (/^(['"]).*\1$/s.test(token)) return token.slice(1, -1);
    throw this.unexpected(token);
  }

  private combine(sign: string, left: Term, right: Term): Term {
    if (sign[0] === '=') return (params) => left(params) === right(params);
    if (sign[0] === '!') return (params) => left(params) !== right(params);
    const operate = ON_NUMBERS[sign];
    const cancels = '+-%'.includes(sign);
    return (params) => {
      const [a, b] = [this.number(sign, left(params)), this.number(sign, right(params))];
      const result = operate(a, b);
      if (typeof result === 'boolean') return result;
      return rounded(result, cancels ? Math.max(Math.abs(a), Math.abs(b)) : result);
    };
  }

  private take(...wanted: string[]): string | undefined {
    return wanted.includes(this.tokens[0]) ? this.tokens.shift() : undefined;
  }

  private number(sign: string, value: unknown): number {
    if (typeof value === 'number') return value;
    throw this.refusal(`${sign} needs numbers, but got ${show(value)}`);
  }

  private truth(value: unknown): boolean {
    if (typeof value === 'boolean') return value;
    throw this.refusal(`${show(value)} is neither true nor false`);
  }

  private unexpected(token: string): BacktestError {
    return this.refusal(token === '=' ? 'equality is written ==' : `${show(token)} is out of place`);
  }

  private refusal(reason: string): BacktestError {
    return new BacktestError(
      `The ${this.noun} ${show(this.text)} cannot be used: ${reason}. ` +
        `Write a comparison, such as "${this.example}".`,
    );
  }
}
