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
  private static final List<Integer> WITH_CORE =
      List.of(12, 22, 122, 11, 112, 23, 13, 123, 222, 223, 33, 233, 111, 113, 133, 333);
  private static final List<Integer> WITHOUT_CORE = List.of(111, 113, 133, 333);

  private final long[][] sets;

  /** The size of each pair's intersection; a hyperedge's own size is on the diagonal. */
  private final int[][] shared;

  private final long[] classes = new long[4];
  private final long[] patterns = new long[20];
  private long inner;
  private long hybrid;
  private long outer;
  private long pairs;
  private long repeated;

  private BruteForce(long[][] sets) {
    this.sets = sets;
    shared = new int[sets.length][];
  }

  /** Gives every count, patterns included, under its name in a snapshot. */
  public static Map<String, Long> count(List<? extends Collection<?>> hyperedges) {
    return prefixes(hyperedges, List.of(hyperedges.size())).get(0);
  }

  /** Gives {@link #count} of the first so many hyperedges, for each of these ascending lengths. */
  public static List<Map<String, Long>> prefixes(
      List<? extends Collection<?>> hyperedges, List<Integer> lengths) {
    Map<Object, Integer> numbers = new HashMap<>();
    List<long[]> sets = new ArrayList<>();
    for (Collection<?> hyperedge : hyperedges) {
      BitSet set = new BitSet();
      hyperedge.forEach(vertex -> set.set(numbers.computeIfAbsent(vertex, v -> numbers.size())));
      sets.add(set.toLongArray());
    }
    BruteForce oracle = new BruteForce(sets.toArray(long[][]::new));
    List<Map<String, Long>> counts = new ArrayList<>();
    int added = 0;
    for (int length : lengths) {
      while (added < length) {
        oracle.add(added++);
      }
      counts.add(oracle.byName());
    }
    return counts;
  }

  private Map<String, Long> byName() {
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("inner", inner);
    counts.put("hybrid", hybrid);
    counts.put("outer", outer);
    counts.put("connected_pairs", pairs);
    for (int nested = 3; nested >= 0; nested--) {
      counts.put(CLASSES.get(nested), classes[nested]);
    }
    for (int pattern = 1; pattern <= patterns.length; pattern++) {
      counts.put("pattern_" + pattern, patterns[pattern - 1]);
    }
    counts.put("repeated", repeated);
    return counts;
  }

  private void add(int a) {
    shared[a] = new int[a + 1];
    for (int b = 0; b <= a; b++) {
      shared[a][b] = common(a, b, b);
    }
    long size = size(a);
    inner += size * (size - 1) * (size - 2) / 6;
    for (int b = 0; b < a; b++) {
      long ab = shared[a][b];
      if (ab == 0) {
        continue;
      }
      pairs++;
      hybrid += (size + size(b) - 2 * ab) * ab * (ab - 1) / 2;
      for (int c = 0; c < b; c++) {
        if (shared[a][c] > 0 && shared[b][c] > 0) {
          addTriangle(a, b, c);
        }
      }
    }
  }

  private void addTriangle(int a, int b, int c) {
    int g = common(a, b, c);
    int ab = shared[a][b];
    int ac = shared[a][c];
    int bc = shared[b][c];
    outer += (long) (ab - g) * (ac - g) * (bc - g);
    classes[nested(a, b) + nested(a, c) + nested(b, c)]++;
    if (equal(a, b) || equal(a, c) || equal(b, c)) {
      repeated++;
      return;
    }
    int[] digits = {
      digit(size(a) - ab - ac + g, bc - g),
      digit(size(b) - ab - bc + g, ac - g),
      digit(size(c) - ac - bc + g, ab - g)
    };
    Arrays.sort(digits);
    Integer code = 100 * digits[0] + 10 * digits[1] + digits[2];
    patterns[g > 0 ? WITH_CORE.indexOf(code) : WITH_CORE.size() + WITHOUT_CORE.indexOf(code)]++;
  }

  private static int digit(int ownVertices, int sharedByTheOthersOnly) {
    return (ownVertices > 0 ? 2 : 0) + (sharedByTheOthersOnly > 0 ? 1 : 0);
  }

  private int size(int a) {
    return shared[a][a];
  }

  private int nested(int a, int b) {
    return shared[a][b] == Math.min(size(a), size(b)) ? 1 : 0;
  }

  private boolean equal(int a, int b) {
    return shared[a][b] == size(a) && size(a) == size(b);
  }

  private int common(int a, int b, int c) {
    int common = 0;
    for (int w = Math.min(sets[a].length, Math.min(sets[b].length, sets[c].length)); --w >= 0; ) {
      common += Long.bitCount(sets[a][w] & sets[b][w] & sets[c][w]);
    }
    return common;
  }
}
