package io.hypertri.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BudgetTest {
  @Property(tries = 200, seed = "5")
  void isNeverExceeded(
      @ForAll Algorithm algorithm,
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 400) int memory,
      @ForAll @IntRange(min = 1, max = 120) int largest,
      @ForAll boolean distinct) {
    Assume.that(algorithm != Algorithm.EXACT);
    CounterOptions.Builder options = CounterOptions.builder().algorithm(algorithm).memory(memory);
    options.seed(seed).tau(0.99).distinct(distinct && algorithm == Algorithm.PRIORITY);
    TriangleCounter counter = TriangleCounter.create(options.build());
    for (Hyperedge hyperedge : Streams.hyperedges(Streams.skewed(seed, 300, 150, largest))) {
      counter.add(hyperedge);
      assertThat(counter.counts().memory().used()).isBetween(0L, (long) memory);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PRIORITY", "HTCOUNT", "HTCOUNT_P"})
  void anOversizedHyperedgeIsCountedButNotStored(Algorithm algorithm) {
    Counts counts =
        Streams.count(
            CounterOptions.builder().algorithm(algorithm).memory(9),
            List.of(
                Hyperedge.of("a", "b"), Hyperedge.of("a", "b", "c", "d"), Hyperedge.of("c", "d")));
    assertThat(counts.get(Count.INNER).exact()).isTrue();
    assertThat(counts.get(Count.INNER).value()).isEqualByComparingTo("4");
    assertThat(counts.get(Count.HYBRID).value()).isEqualByComparingTo("2");
    assertThat(counts.get(Count.HYBRID).exact()).isFalse();
    assertThat(counts.get(Count.HYBRID).high()).isNull();
    assertThat(counts.memory().used()).isEqualTo(4);
    assertThat(counts.warnings()).singleElement().asString().contains("oversized", "at least 12");
  }

  @Test
  void repeatsAreChargedButCostLessThanStoringThem() {
    TriangleCounter counter = TriangleCounter.create(CounterOptions.builder().memory(30).build());
    for (int i = 0; i < 1000; i++) {
      counter.add("a", "b", "c");
    }
    assertThat(counter.counts().memory().used()).isEqualTo(4);
    assertThat(counter.counts().get(Count.CCC).value()).isEqualByComparingTo("166167000");
    assertThat(counter.counts().get(Count.CCC).exact()).isTrue();
  }

  @Test
  void aReservoirThatGoesBlindSaysSo() {
    // The single vertices split the budget, and then no subset has room for three large ones.
    List<Hyperedge> stream = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      long[] ids = LongStream.range(i, i + 10).toArray();
      stream.add(Hyperedge.ofIds(ids, i < 15 ? 2 : i < 200 ? 1 : 10));
    }
    CounterOptions.Builder options = CounterOptions.builder().algorithm(Algorithm.HTCOUNT_P);
    Trials trials = Trials.of(options.memory(30).tau(1), stream, 20);
    assertThat(trials.runs())
        .filteredOn(run -> run.warnings().stream().anyMatch(text -> text.contains("blind")))
        .isNotEmpty()
        .allMatch(run -> !run.get(Count.TTT).exact());
  }
}
