// Gaussian-process regression, for values of mean 0 and variance 1.

/** The correlation of the values at two points. */
export type Kernel<Point> = (a: Point, b: Point) => number;

export interface Prediction {
  readonly mean: number;
  readonly deviation: number;
}

/** A belief about a function, which each observed value sharpens. */
export class GaussianProcess<Point> {
  /** The log of how likely the observed values were, less a constant. */
  logLikelihood = 0;
  private readonly points: Point[] = [];
  /** The rows of L, where L × Lᵀ is the points' covariance. */
  private readonly factor: Float64Array[] = [];
  /** L⁻¹ × the values. */
  private readonly residuals: number[] = [];

  /** `noise` is the variance of an observation about the function. */
  constructor(
    private readonly kernel: Kernel<Point>,
    private readonly noise: number,
  ) {}

  predict(point: Point): Prediction {
    const { mean, variance } = this.solve(point);
    return { mean, deviation: Math.sqrt(variance) };
  }

  observe(point: Point, value: number): void {
    const { row, mean, variance } = this.solve(point);
    const spread = (row[row.length - 1] = Math.sqrt(variance + this.noise));
    const residual = (value - mean) / spread;
    this.points.push(point);
    this.factor.push(row);
    this.residuals.push(residual);
    this.logLikelihood -= residual ** 2 / 2 + Math.log(spread);
  }

  private solve(point: Point): { row: Float64Array; mean: number; variance: number } {
    const { points, factor, residuals } = this;
    const row = new Float64Array(points.length + 1);
    let [mean, variance] = [0, 1];
    for (let i = 0; i < points.length; i++) {
      const known = factor[i];
      let rest = this.kernel(point, points[i]);
      for (let j = 0; j < i; j++) rest -= known[j] * row[j];
      row[i] = rest / known[i];
      mean += row[i] * residuals[i];
      variance -= row[i] * row[i];
    }
    return { row, mean, variance: Math.max(0, variance) };
  }
}
