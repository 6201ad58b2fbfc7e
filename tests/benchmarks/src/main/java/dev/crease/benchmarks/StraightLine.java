package dev.crease.benchmarks;

/**
 * mixLM-Para and FBLM-Para on Experiment 1, written out for this one problem: no arrays, an
 * unrolled LDLᵀ that skips the zeros, and no guard against overflow or tiny damping.
 */
final class StraightLine {
  private static final double KINK_SLOPE = 1 + Math.sqrt(0.5);

  private final boolean mixed;

  /** The residual: three equations, then the pairs of μ, ν and ν̂. */
  private double f0;

  private double f1;
  private double f2;
  private double f3;
  private double f4;
  private double f5;

  /** The slopes of each pair's function in G and in −ξ. */
  private double a3;

  private double a4;
  private double a5;
  private double b3;
  private double b4;
  private double b5;

  private double x;
  private double y;
  private double mu;
  private double nu;
  private double hat;
  private double dx;
  private double dy;
  private double dmu;
  private double dnu;
  private double dhat;
  private double gx;
  private double gy;
  private double gmu;
  private double gnu;
  private double ghat;

  StraightLine(boolean mixed) {
    this.mixed = mixed;
  }

  /** Runs with the parameters of Experiment 1, and returns the number of iterations. */
  int run(double startX, double startY, int limit) {
    x = startX;
    y = startY;
    mu = 1;
    nu = 1;
    hat = 1;
    double merit = meritAt(x, y, mu, nu, hat);
    for (int iteration = 0; ; iteration++) {
      double residual = Math.sqrt(2 * merit);
      differentiate();
      double gradient = Math.sqrt(gx * gx + gy * gy + gmu * gmu + gnu * gnu + ghat * ghat);
      if (residual < 1e-6 || gradient < 1e-8 || iteration == limit) {
        return iteration;
      }
      findDirection(Math.min(0.5, 0.5 * residual));
      double step = 1;
      double trial = meritAlong(step);
      if (!(trial <= 0.8 * merit)) {
        double slope = descentSlope(gradient);
        do {
          step *= 0.5;
          trial = meritAlong(step);
        } while (!(trial <= merit + 0.5 * step * slope));
      }
      if (!move(step)) {
        return iteration;
      }
      merit = trial;
    }
  }

  private double descentSlope(double gradient) {
    double slope = gx * dx + gy * dy + gmu * dmu + gnu * dnu + ghat * dhat;
    double length = Math.sqrt(dx * dx + dy * dy + dmu * dmu + dnu * dnu + dhat * dhat);
    if (slope > -1e-2 * gradient * length || (mixed && length < 1e-12)) {
      dx = -gx;
      dy = -gy;
      dmu = -gmu;
      dnu = -gnu;
      dhat = -ghat;
      return -gradient * gradient;
    }
    return slope;
  }

  private boolean move(double step) {
    double nextX = x + step * dx;
    double nextY = y + step * dy;
    double nextMu = mu + step * dmu;
    double nextNu = nu + step * dnu;
    double nextHat = hat + step * dhat;
    boolean moved = nextX != x || nextY != y || nextMu != mu || nextNu != nu || nextHat != hat;
    x = nextX;
    y = nextY;
    mu = nextMu;
    nu = nextNu;
    hat = nextHat;
    return moved;
  }

  private double meritAlong(double step) {
    return meritAt(
        x + step * dx, y + step * dy, mu + step * dmu, nu + step * dnu, hat + step * dhat);
  }

  private double meritAt(double x, double y, double mu, double nu, double hat) {
    double g = y * y - x;
    f0 = 2 * (x - 8) - mu - (nu - hat);
    f1 = 2 * (y - 9) + 2 * y * (nu - hat);
    f2 = 2 * (y - 3) + 2 * y * hat;
    f3 = fischerBurmeister(-x, -mu);
    f4 = fischerBurmeister(g, -nu);
    f5 = fischerBurmeister(g, -hat);
    return 0.5 * (f0 * f0 + f1 * f1 + f2 * f2 + f3 * f3 + f4 * f4 + f5 * f5);
  }

  private static double fischerBurmeister(double a, double b) {
    double root = Math.sqrt(a * a + b * b);
    return a + b >= 0 ? a + b + root : -2 * a * b / (root - a - b);
  }

  private void differentiate() {
    double g = y * y - x;
    double root3 = Math.sqrt(x * x + mu * mu);
    double root4 = Math.sqrt(g * g + nu * nu);
    double root5 = Math.sqrt(g * g + hat * hat);
    a3 = root3 == 0 ? KINK_SLOPE : 1 - x / root3;
    b3 = root3 == 0 ? KINK_SLOPE : 1 - mu / root3;
    a4 = root4 == 0 ? KINK_SLOPE : 1 + g / root4;
    b4 = root4 == 0 ? KINK_SLOPE : 1 - nu / root4;
    a5 = root5 == 0 ? KINK_SLOPE : 1 + g / root5;
    b5 = root5 == 0 ? KINK_SLOPE : 1 - hat / root5;
    double pairs = a4 * f4 + a5 * f5;
    gx = 2 * f0 - a3 * f3 - pairs;
    gy = (2 + 2 * (nu - hat)) * f1 + (2 + 2 * hat) * f2 + 2 * y * pairs;
    gmu = -f0 - b3 * f3;
    gnu = -f0 + 2 * y * f1 - b4 * f4;
    ghat = f0 + 2 * y * (f2 - f1) - b5 * f5;
  }

  private void switchToMaximum() {
    double g = y * y - x;
    f3 = Math.max(-x, -mu);
    f4 = Math.max(g, -nu);
    f5 = Math.max(g, -hat);
    a3 = -x >= -mu ? 1 : 0;
    a4 = g >= -nu ? 1 : 0;
    a5 = g >= -hat ? 1 : 0;
    b3 = 1 - a3;
    b4 = 1 - a4;
    b5 = 1 - a5;
  }

  private void findDirection(double damping) {
    if (mixed) {
      switchToMaximum();
    }
    double t = 2 * y;
    double p = 2 + 2 * (nu - hat);
    double q = 2 + 2 * hat;
    double pairs = a4 * f4 + a5 * f5;
    double squares = a4 * a4 + a5 * a5;
    // Rows of the factor, in the order μ, x, y, ν, ν̂; r is the right-hand side.
    double i0 = 1 / (1 + b3 * b3 + damping);
    double u01 = a3 * b3 - 2;
    double r0 = f0 + b3 * f3;
    double l01 = u01 * i0;
    double i1 = 1 / (4 + a3 * a3 + squares + damping - l01 * u01);
    double u12 = -t * squares;
    double u13 = a4 * b4 - 2 - l01;
    double u14 = a5 * b5 + 2 + l01;
    double r1 = a3 * f3 + pairs - 2 * f0 - l01 * r0;
    double l12 = u12 * i1;
    double l13 = u13 * i1;
    double l14 = u14 * i1;
    double i2 = 1 / (p * p + q * q + t * t * squares + damping - l12 * u12);
    double u23 = t * (p - a4 * b4) - l12 * u13;
    double u24 = t * (q - p - a5 * b5) - l12 * u14;
    double r2 = -(p * f1 + q * f2 + t * pairs) - l12 * r1;
    double l23 = u23 * i2;
    double l24 = u24 * i2;
    double i3 = 1 / (1 + t * t + b4 * b4 + damping - i0 - l13 * u13 - l23 * u23);
    double u34 = i0 - 1 - t * t - l13 * u14 - l23 * u24;
    double r3 = f0 - t * f1 + b4 * f4 - i0 * r0 - l13 * r1 - l23 * r2;
    double l34 = u34 * i3;
    double pivot = 1 + 2 * t * t + b5 * b5 + damping - i0 - l14 * u14 - l24 * u24 - l34 * u34;
    dhat = (t * (f1 - f2) - f0 + b5 * f5 + i0 * r0 - l14 * r1 - l24 * r2 - l34 * r3) / pivot;
    dnu = r3 * i3 - l34 * dhat;
    dy = r2 * i2 - l24 * dhat - l23 * dnu;
    dx = r1 * i1 - l14 * dhat - l13 * dnu - l12 * dy;
    dmu = (r0 + dhat - dnu) * i0 - l01 * dx;
  }
}
