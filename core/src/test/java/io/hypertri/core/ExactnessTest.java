package io.hypertri.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.hypertri.testing.BruteForce;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Holds every way of counting exactly against the definitions. */
class ExactnessTest {
  @Property(tries = 300, seed = "1")
  void smallStreams(
      @ForAll long seed,
      @ForAll @IntRange(max = 60) int length,
      @ForAll @IntRange(min = 1, max = 40) int vertices,
      @ForAll @IntRange(min = 1, max = 12) int largest) {
    assertExact(Streams.skewed(seed, length, vertices, largest));
  }

  @Property(tries = 12, seed = "2")
  void neighbourhoodsOfSeveralWords(
      @ForAll long seed, @ForAll @IntRange(min = 20, max = 400) int vertices) {
    assertExact(Streams.skewed(seed, 260, vertices, 30));
  }

  @Property(tries = 30, seed = "3")
  void hyperedgesOfOver64Vertices(
      @ForAll long seed, @ForAll @IntRange(min = 150, max = 20_000) int vertices) {
    List<Set<Long>> stream = Streams.skewed(seed, 70, vertices, 400);
    assertThat(stream).anyMatch(set -> set.size() > 64);
    assertExact(stream);
  }

  @Property(tries = 6, seed = "4")
  void hubs(@ForAll long seed, @ForAll @IntRange(min = 1, max = 2) int hubs) {
    assertExact(Streams.hubs(seed, 420, hubs));
  }

  private static void assertExact(List<Set<Long>> sets) {
    List<Hyperedge> stream = Streams.hyperedges(sets);
    Map<String, Long> truth = BruteForce.count(sets);
    int slots = stream.stream().mapToInt(Hyperedge::size).sum();
    int largest = stream.stream().mapToInt(Hyperedge::size).max().orElse(1);
    for (Algorithm algorithm : Algorithm.values()) {
      CounterOptions.Builder options =
          CounterOptions.builder().algorithm(algorithm).memory(Math.max(slots, 3 * largest));
      Counts counts = Streams.count(options.patterns(true), stream);
      assertThat(Streams.whole(counts)).as("%s", algorithm).isEqualTo(truth);
      assertThat(counts.estimates().values()).allMatch(Estimate::exact);
      assertThat(counts.warnings()).isEmpty();
    }
    for (Triangles family : List.of(Triangles.VERTEX, Triangles.EDGE)) {
      Counts counts = Streams.count(CounterOptions.builder().triangles(family), stream);
      assertThat(truth).containsAllEntriesOf(Streams.whole(counts));
      assertThat(counts.estimates()).hasSize(family == Triangles.VERTEX ? 3 : 5);
    }
    assertBatchEqualsStream(CounterOptions.builder().patterns(true), stream);
    assertBatchEqualsStream(CounterOptions.builder().patterns(true).distinct(true), stream);
    assertBatchEqualsStream(CounterOptions.builder().triangles(Triangles.VERTEX), stream);
    assertBatchEqualsStream(CounterOptions.builder().triangles(Triangles.EDGE), stream);
    List<Set<Long>> different = sets.stream().distinct().toList();
    Counts counts = Streams.count(CounterOptions.builder().patterns(true).distinct(true), stream);
    assertThat(Streams.whole(counts))
        .isEqualTo(different.size() == sets.size() ? truth : BruteForce.count(different));
  }

  private static void assertBatchEqualsStream(
      CounterOptions.Builder options, List<Hyperedge> stream) {
    assertThat(Streams.countInBatch(options, stream))
        .isEqualTo(Streams.count(options.algorithm(Algorithm.EXACT), stream));
  }
}
