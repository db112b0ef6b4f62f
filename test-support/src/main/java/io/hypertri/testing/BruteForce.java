package io.hypertri.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts from the definitions, triple by triple. It shares no code with the product. */
public final class BruteForce {
  private static final List<String> CLASSES = List.of("ttt", "ttc", "tcc", "ccc");
  private static final List<String> WITH_CORE =
      List.of("012 022 122 011 112 023 013 123 222 223 033 233 111 113 133 333".split(" "));
  private static final List<String> WITHOUT_CORE = List.of("111", "113", "133", "333");

  private final Map<String, Long> counts = new LinkedHashMap<>();
  private final List<BitSet> sets = new ArrayList<>();

  private BruteForce() {
    for (String key : List.of("inner", "hybrid", "outer", "connected_pairs", "repeated")) {
      counts.put(key, 0L);
    }
    CLASSES.forEach(key -> counts.put(key, 0L));
    for (int pattern = 1; pattern <= 20; pattern++) {
      counts.put("pattern_" + pattern, 0L);
    }
  }

  /** Gives every count, patterns included, under its name in a snapshot. */
  public static Map<String, Long> count(List<? extends Collection<?>> hyperedges) {
    BruteForce oracle = new BruteForce();
    Map<Object, Integer> numbers = new HashMap<>();
    for (Collection<?> hyperedge : hyperedges) {
      BitSet set = new BitSet();
      hyperedge.forEach(vertex -> set.set(numbers.computeIfAbsent(vertex, v -> numbers.size())));
      oracle.add(set);
    }
    return oracle.counts;
  }

  private void add(BitSet a) {
    long size = a.cardinality();
    counts.merge("inner", size * (size - 1) * (size - 2) / 6, Math::addExact);
    List<BitSet> neighbours = sets.stream().filter(a::intersects).toList();
    for (int i = 0; i < neighbours.size(); i++) {
      BitSet b = neighbours.get(i);
      long ab = common(a, b, b);
      counts.merge("connected_pairs", 1L, Long::sum);
      counts.merge("hybrid", (size + b.cardinality() - 2 * ab) * ab * (ab - 1) / 2, Math::addExact);
      for (BitSet c : neighbours.subList(0, i)) {
        if (b.intersects(c)) {
          addTriangle(a, b, c);
        }
      }
    }
    sets.add(a);
  }

  private void addTriangle(BitSet a, BitSet b, BitSet c) {
    long g = common(a, b, c);
    long outer = (common(a, b, b) - g) * (common(a, c, c) - g) * (common(b, c, c) - g);
    counts.merge("outer", outer, Math::addExact);
    counts.merge(CLASSES.get(nested(a, b) + nested(a, c) + nested(b, c)), 1L, Long::sum);
    if (a.equals(b) || a.equals(c) || b.equals(c)) {
      counts.merge("repeated", 1L, Long::sum);
      return;
    }
    char[] digits = {digit(a, b, c), digit(b, a, c), digit(c, a, b)};
    Arrays.sort(digits);
    String code = new String(digits);
    int pattern = g > 0 ? 1 + WITH_CORE.indexOf(code) : 17 + WITHOUT_CORE.indexOf(code);
    counts.merge("pattern_" + pattern, 1L, Long::sum);
  }

  private static char digit(BitSet self, BitSet x, BitSet y) {
    long g = common(self, x, y);
    boolean ownVertex = self.cardinality() - common(self, x, x) - common(self, y, y) + g > 0;
    return (char) ('0' + (ownVertex ? 2 : 0) + (common(x, y, y) > g ? 1 : 0));
  }

  private static int nested(BitSet a, BitSet b) {
    return common(a, b, b) == Math.min(a.cardinality(), b.cardinality()) ? 1 : 0;
  }

  private static long common(BitSet a, BitSet b, BitSet c) {
    BitSet all = (BitSet) a.clone();
    all.and(b);
    all.and(c);
    return all.cardinality();
  }
}
