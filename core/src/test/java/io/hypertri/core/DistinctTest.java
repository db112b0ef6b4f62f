package io.hypertri.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DistinctTest {
  @Test
  void repeatsChangeNothingWhereverTheyCome() {
    List<Hyperedge> once = Streams.hyperedges(Streams.skewed(31, 2000, 200, 12));
    List<Hyperedge> thrice = new ArrayList<>(once.stream().flatMap(e -> Stream.of(e, e)).toList());
    thrice.addAll(once);
    CounterOptions.Builder options =
        CounterOptions.builder().memory(900).distinct(true).patterns(true);
    Counts counts = Streams.count(options, thrice);
    assertThat(counts.estimates()).isEqualTo(Streams.count(options, once).estimates());
    assertThat(counts.hyperedges()).isEqualTo(6000);
    assertThat(counts.get(Count.INNER).exact()).isFalse();
    assertThat(counts.get(Count.REPEATED).value()).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"HTCOUNT", "HTCOUNT_P"})
  void aReservoirIsRefused(Algorithm algorithm) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CounterOptions.builder().algorithm(algorithm).distinct(true).build())
        .withMessageContainingAll("cannot be unbiased", "use priority");
  }
}
