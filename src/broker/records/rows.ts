const PAGE_BITS = 10;
const ROWS_PER_PAGE = 1 << PAGE_BITS;

/**
 * Rows of numbers outside the heap: some whole ones of 32 bits, and some real ones. After `seek`, a row's lie in
 * `wholes` from `w` on, and in `reals` from `r` on. One that was never written is all 0.
 */
export class Rows {
  wholes = NO_PAGE.wholes;
  reals = NO_PAGE.reals;
  w = 0;
  r = 0;
  private readonly pages: Page[] = [];
  private page = -1;
  private added = 0;

  constructor(
    private readonly wholesPerRow: number,
    private readonly realsPerRow: number,
  ) {}

  seek(index: number): this {
    if (index >> PAGE_BITS !== this.page) this.turnTo(index >> PAGE_BITS);
    this.w = (index & (ROWS_PER_PAGE - 1)) * this.wholesPerRow;
    this.r = (index & (ROWS_PER_PAGE - 1)) * this.realsPerRow;
    return this;
  }

  /** Seeks the row after the last that was added, and gives its index. */
  add(): number {
    this.seek(this.added);
    return this.added++;
  }

  /**
   * Fills `target` from `at` on with one number of each row from `index` on: the `whole` one, or if that is −1 the `real`
   * one. It stops at a page's end or at a row whose first number is 0, and gives how many it copied.
   */
  copy(whole: number, real: number, index: number, target: Float64Array, at: number): number {
    const { wholesPerRow, realsPerRow } = this;
    const { wholes, reals, w, r } = this.seek(index);
    const most = Math.min(target.length - at, ROWS_PER_PAGE - (index & (ROWS_PER_PAGE - 1)));
    let count = 0;
    for (; count < most && wholes[w + count * wholesPerRow] !== 0; count++)
      target[at + count] =
        whole < 0 ? reals[r + count * realsPerRow + real] : wholes[w + count * wholesPerRow + whole];
    return count;
  }

  private turnTo(page: number): void {
    const { pages, wholesPerRow, realsPerRow } = this;
    while (pages.length <= page)
      pages.push(pageOf(wholesPerRow * ROWS_PER_PAGE, realsPerRow * ROWS_PER_PAGE));
    ({ wholes: this.wholes, reals: this.reals } = pages[(this.page = page)]);
  }
}

interface Page {
  readonly wholes: Int32Array;
  readonly reals: Float64Array;
}

/** One buffer, since making one costs more than filling it. */
function pageOf(wholes: number, reals: number): Page {
  const buffer = new ArrayBuffer(8 * reals + 4 * wholes);
  return { wholes: new Int32Array(buffer, 8 * reals), reals: new Float64Array(buffer, 0, reals) };
}

const NO_PAGE = pageOf(0, 0);
