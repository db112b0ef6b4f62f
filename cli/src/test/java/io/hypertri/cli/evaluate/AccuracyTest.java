package io.hypertri.cli.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hypertri.core.Estimate;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class AccuracyTest {
  private static Estimate estimate(long value, long low, long high) {
    return new Estimate(
        BigDecimal.valueOf(value), BigDecimal.valueOf(low), BigDecimal.valueOf(high), false);
  }

  @Test
  void followsTheDefinitions() {
    Accuracy accuracy =
        Accuracy.of(
            BigDecimal.valueOf(100), List.of(estimate(90, 80, 100), estimate(130, 110, 150)));
    assertThat(accuracy.mean()).isEqualTo(110);
    assertThat(accuracy.error()).isCloseTo(0.2, within(1e-12));
    assertThat(accuracy.bias()).isCloseTo(0.1, within(1e-12));
    assertThat(accuracy.biasError()).isCloseTo(0.2, within(1e-12));
    assertThat(accuracy.coverage()).isEqualTo(0.5);
    assertThat(accuracy.width()).isCloseTo(0.3, within(1e-12));
  }

  @Test
  void anExactZeroHasCoverageButNoShares() {
    Accuracy accuracy = Accuracy.of(BigDecimal.ZERO, List.of(estimate(0, 0, 9)));
    assertThat(accuracy.coverage()).isOne();
    assertThat(accuracy.error()).isNaN();
  }

  @Test
  void anOpenIntervalHoldsButHasNoWidth() {
    Estimate open = new Estimate(BigDecimal.ZERO, BigDecimal.ZERO, null, false);
    Accuracy accuracy = Accuracy.of(BigDecimal.TEN, List.of(open, estimate(9, 8, 12)));
    assertThat(accuracy.coverage()).isOne();
    assertThat(accuracy.width()).isNaN();
  }
}
