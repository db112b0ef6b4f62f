package io.hypertri.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CounterOptionsTest {
  @ParameterizedTest
  @CsvSource({
    "30,0.85",
    "2048,0.85",
    "4096,0.9",
    "16384,0.95",
    "131072,0.975",
    "262144,0.99",
    "8000000,0.99"
  })
  void tauFollowsThePapersSchedule(int memory, double tau) {
    assertThat(CounterOptions.builder().build().toBuilder().memory(memory).build().tau())
        .isEqualTo(tau);
  }

  @Test
  void aBadOptionIsNamed() {
    assertRefused(CounterOptions.builder().memory(2), "memory");
    assertRefused(CounterOptions.builder().effort(Double.NaN), "effort");
    assertRefused(CounterOptions.builder().tau(1.5), "tau");
    assertRefused(CounterOptions.builder().maxSubsets(0), "max-subsets");
    assertRefused(CounterOptions.builder().replicas(2).algorithm(Algorithm.EXACT), "replicas");
    assertRefused(CounterOptions.builder().patterns(true).triangles(Triangles.VERTEX), "patterns");
  }

  private static void assertRefused(CounterOptions.Builder options, String name) {
    assertThatIllegalArgumentException().isThrownBy(options::build).withMessageStartingWith(name);
  }
}
