package io.hypertri.benchmarks;

import io.hypertri.core.Hyperedge;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/** Seeded streams of given shapes. */
final class Synthetic {
  private Synthetic() {}

  /** Hyperedges of one size from a pool of vertices; with a hub, that takes the place of one. */
  static List<Hyperedge> uniform(int length, int size, long vertices, boolean hub) {
    return generate(
        length,
        random -> {
          long[] ids = random.longs(size, 0, vertices).toArray();
          ids[0] = hub ? -1 : ids[0];
          return ids;
        });
  }

  /** Two to eight vertices each, a few of them far busier than the rest. */
  static List<Hyperedge> skewed(int length, int vertices) {
    return generate(
        length,
        random ->
            random
                .doubles(random.nextInt(2, 9))
                .mapToLong(u -> (long) (vertices * u * u * u))
                .toArray());
  }

  private static List<Hyperedge> generate(int length, Function<SplittableRandom, long[]> next) {
    SplittableRandom random = new SplittableRandom(1);
    return Stream.generate(() -> next.apply(random))
        .limit(length)
        .map(ids -> Hyperedge.ofIds(ids, ids.length))
        .toList();
  }
}
