package io.hypertri.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A count with its 95% interval. Exact counts are whole numbers with every digit; the others have
 * at most two decimals.
 *
 * @param value the unbiased estimate
 * @param low the lower bound, or null where the algorithm has none
 * @param high the upper bound, or null where the algorithm or the sample can give none
 * @param exact whether the value is the true count, in which case the bounds equal it
 */
public record Estimate(
    BigDecimal value, @Nullable BigDecimal low, @Nullable BigDecimal high, boolean exact) {

  /** Makes the estimate of a count that is known. */
  public static Estimate exactly(BigInteger count) {
    BigDecimal value = new BigDecimal(count);
    return new Estimate(value, value, value, true);
  }
}
