package io.hypertri.system;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded test input, dense enough that every count is above zero. */
final class Baskets {
  private Baskets() {}

  /** Records of skewed sizes over skewed vertices; the smallest ones repeat often. */
  static List<String> lines(int count, int vertices) {
    Random random = new Random(7);
    return Stream.generate(() -> line(random, vertices)).limit(count).toList();
  }

  private static String line(Random random, int vertices) {
    int size = 2 + (int) (12 * Math.pow(random.nextDouble(), 4));
    return random
        .doubles(size)
        .mapToObj(uniform -> "v" + (int) (vertices * uniform * uniform))
        .collect(Collectors.joining(","));
  }
}
