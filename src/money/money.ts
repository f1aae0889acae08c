import type { Decimal } from 'decimal.js';
import { decimalClass } from '#platform/packages';

let LedgerDecimal: typeof Decimal | undefined;

/** The constructor is a private clone, so that a user's `Decimal.set` cannot change the ledger. */
function decimal(value: number | string): Decimal {
  LedgerDecimal ??= decimalClass().clone({ defaults: true, precision: 34 });
  return new LedgerDecimal(value);
}

/** The powers of ten that a number holds exactly. */
export const TENS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const MOST_PLACES = TENS.length - 1;

/** Up to this many digits, a decimal is the only one of its length that rounds to its number. */
const SHORT_DIGITS = 15;

/** A smaller share would be left with too few digits of its own. */
const SMALLEST_SHORT_SHARE = 1e-3;

function isExact(digits: number): boolean {
  return Math.abs(digits) <= Number.MAX_SAFE_INTEGER;
}

/**
 * An exact amount of cash or of units: a decimal.js decimal of 34 digits.
 *
 * Most amounts are short, and decimal.js spends longer on one fill than the engine does on a hundred bars. So an
 * amount that fits is kept as whole `digits` and decimal `places`, on which sums and products are just as exact.
 * Everything else is done by decimal.js, and a property test holds the two to the same results.
 */
export class Money {
  private constructor(
    /** NaN for a long amount, which makes every check for exactness fail. */
    private readonly digits: number,
    private readonly places: number,
    private readonly long: Decimal | null,
  ) {}

  static readonly ZERO = new Money(0, 0, null);

  /** The decimal that a number prints as: 0.1 is exactly one tenth. */
  static of(value: number): Money {
    if (value === 0) return Money.ZERO;
    for (let places = 0; places <= MOST_PLACES; places++) {
      const digits = Math.round(value * TENS[places]);
      if (Math.abs(digits) >= TENS[SHORT_DIGITS]) break;
      if (digits / TENS[places] === value) return new Money(digits, places, null);
    }
    return new Money(NaN, 0, decimal(value));
  }

  /** The same for a computed price, without the noise in its last digits: 0.1 + 0.2 is 0.3. */
  static ofPrice(value: number): Money {
    const noise = 4 * Number.EPSILON * Math.abs(value);
    for (let places = 0; places <= MOST_PLACES; places++) {
      const digits = Math.round(value * TENS[places]);
      if (Math.abs(digits) >= TENS[SHORT_DIGITS - 2]) break;
      if (Math.abs(digits / TENS[places] - value) <= noise) return new Money(digits, places, null);
    }
    return Money.of(value);
  }

  private static from(result: Decimal): Money {
    const short = result.precision(true) <= SHORT_DIGITS && result.decimalPlaces() <= MOST_PLACES;
    return short ? Money.of(result.toNumber()) : new Money(NaN, 0, result);
  }

  plus(other: Money): Money {
    if (this === Money.ZERO) return other;
    return this.shortSum(other, 1) ?? Money.from(this.toDecimal().plus(other.toDecimal()));
  }

  minus(other: Money): Money {
    return this.shortSum(other, -1) ?? Money.from(this.toDecimal().minus(other.toDecimal()));
  }

  times(other: Money): Money {
    const digits = this.digits * other.digits;
    const places = this.places + other.places;
    if (isExact(digits) && places <= MOST_PLACES) return new Money(digits, places, null);
    return Money.from(this.toDecimal().times(other.toDecimal()));
  }

  div(other: Money): Money {
    return Money.from(this.toDecimal().div(other.toDecimal()));
  }

  /**
   * This times `part` over `whole`. A share that does not end is rounded at this amount's 15th digit, so that it and
   * the rest stay short. Together they are still exactly this amount.
   */
  share(part: Money, whole: Money): Money {
    const fraction = part.over(whole);
    if (this.long || Math.abs(fraction) < SMALLEST_SHORT_SHARE) return this.times(part).div(whole);
    let places = this.places;
    while (places < MOST_PLACES && Math.abs(this.digitsAt(places + 1)) < TENS[SHORT_DIGITS]) places++;
    let digits = Math.round(this.digitsAt(places) * fraction);
    for (; places > this.places && digits % 10 === 0; places--) digits /= 10;
    return new Money(digits, places, null);
  }

  neg(): Money {
    return new Money(-this.digits, this.places, this.long && this.long.neg());
  }

  abs(): Money {
    return this.isNegative() ? this.neg() : this;
  }

  isNegative(): boolean {
    return this.long ? this.long.isNegative() : this.digits < 0;
  }

  /** The nearest number. It is never −0. */
  toNumber(): number {
    return this.long ? this.long.toNumber() : this.digits / TENS[this.places] + 0;
  }

  /** This over `other`, as the nearest number. */
  over(other: Money): number {
    const places = Math.max(this.places, other.places);
    const a = this.digitsAt(places);
    const b = other.digitsAt(places);
    return isExact(a) && isExact(b) ? a / b + 0 : this.div(other).toNumber();
  }

  toDecimal(): Decimal {
    return this.long ?? decimal(this.places === 0 ? this.digits : `${this.digits}e-${this.places}`);
  }

  private digitsAt(places: number): number {
    return this.digits * TENS[places - this.places];
  }

  private shortSum(other: Money, sign: number): Money | undefined {
    if (other === Money.ZERO) return this;
    const places = Math.max(this.places, other.places);
    const a = this.digitsAt(places);
    const b = sign * other.digitsAt(places);
    return isExact(a) && isExact(b) && isExact(a + b) ? new Money(a + b, places, null) : undefined;
  }
}

export const { ZERO, of: money } = Money;

/** How many whole times `divisor` fits, without the rounding that can push `a / b` up to a whole number. */
export function wholeTimes(amount: number, divisor: number): number {
  return Math.round((amount - (amount % divisor)) / divisor);
}
