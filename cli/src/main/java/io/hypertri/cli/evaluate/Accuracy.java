package io.hypertri.cli.evaluate;

import io.hypertri.core.Estimate;
import java.math.BigDecimal;
import java.util.List;

/**
 * How the runs' estimates of one count stand to its exact value. A figure is NaN where it has no
 * meaning: a share of an exact 0, or the coverage of runs without intervals.
 *
 * @param mean the mean estimate
 * @param error the mean of |estimate − exact| / exact
 * @param bias (mean − exact) / exact
 * @param biasError the standard error of the bias
 * @param coverage the share of runs whose interval held the exact value
 * @param width the mean of (high − low) / exact, NaN if any run had no upper bound
 */
record Accuracy(
    BigDecimal exact,
    double mean,
    double error,
    double bias,
    double biasError,
    double coverage,
    double width) {

  static Accuracy of(BigDecimal exact, List<Estimate> estimates) {
    int runs = estimates.size();
    double scale = exact.signum() == 0 ? Double.NaN : exact.doubleValue();
    double[] misses =
        estimates.stream().mapToDouble(e -> e.value().subtract(exact).doubleValue()).toArray();
    double meanMiss = 0;
    double meanSize = 0;
    for (double miss : misses) {
      meanMiss += miss / runs;
      meanSize += Math.abs(miss) / runs;
    }
    double squares = 0;
    for (double miss : misses) {
      squares += (miss - meanMiss) * (miss - meanMiss);
    }
    boolean intervals = estimates.stream().anyMatch(e -> e.low() != null);
    long held = estimates.stream().filter(e -> holds(e, exact)).count();
    return new Accuracy(
        exact,
        estimates.stream().mapToDouble(e -> e.value().doubleValue()).sum() / runs,
        meanSize / scale,
        meanMiss / scale,
        Math.sqrt(squares / (runs - 1) / runs) / scale,
        intervals ? (double) held / runs : Double.NaN,
        estimates.stream().mapToDouble(Accuracy::width).sum() / runs / scale);
  }

  private static boolean holds(Estimate estimate, BigDecimal exact) {
    BigDecimal low = estimate.low();
    BigDecimal high = estimate.high();
    return low != null && low.compareTo(exact) <= 0 && (high == null || high.compareTo(exact) >= 0);
  }

  private static double width(Estimate estimate) {
    BigDecimal low = estimate.low();
    BigDecimal high = estimate.high();
    return low == null || high == null ? Double.NaN : high.subtract(low).doubleValue();
  }
}
