package io.hypertri.core.internal;

import java.util.Arrays;

/** The 95% interval of a count's sampled part. */
final class Intervals {
  private static final double NORMAL_QUANTILE = 1.96;
  private static final Bounds NEVER_SEEN = new Bounds(0, Double.POSITIVE_INFINITY);

  /** The upper bound is infinite where the sample gives none. */
  record Bounds(double low, double high) {}

  private Intervals() {}

  static Bounds fromVariance(double estimate, double variance, double hits) {
    if (hits == 0) {
      return NEVER_SEEN;
    }
    return skewed(estimate, Math.sqrt(variance), NORMAL_QUANTILE);
  }

  static Bounds fromReplicas(double[] estimates) {
    double mean = mean(estimates);
    double squares = Arrays.stream(estimates).map(x -> (x - mean) * (x - mean)).sum();
    if (squares == 0) {
      return NEVER_SEEN;
    }
    int freedom = estimates.length - 1;
    double error = Math.sqrt(squares / freedom / estimates.length);
    return skewed(mean, error, studentQuantile(freedom));
  }

  static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }

  /** A score interval for a variance that grows with the count, as a Poisson's does. */
  private static Bounds skewed(double estimate, double error, double quantile) {
    if (estimate <= 0) {
      return NEVER_SEEN;
    }
    double k = quantile * error / estimate;
    double factor = 1 + k * k / 2 + k * Math.sqrt(1 + k * k / 4);
    return new Bounds(estimate / factor, estimate * factor);
  }

  /** Student's t at 97.5%; the series is within 0.3% from five degrees of freedom. */
  private static double studentQuantile(int freedom) {
    double[] first = {12.706, 4.303, 3.182, 2.776};
    return freedom <= first.length
        ? first[freedom - 1]
        : NORMAL_QUANTILE + (2.372 + (2.823 + 2.556 / freedom) / freedom) / freedom;
  }
}
