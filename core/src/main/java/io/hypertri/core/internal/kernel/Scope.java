package io.hypertri.core.internal.kernel;

import io.hypertri.core.Count;
import io.hypertri.core.CounterOptions;
import io.hypertri.core.Triangles;

/** Which passes of the kernel run. Arrays of counts are indexed by {@link #index}. */
public record Scope(boolean vertexTriangles, boolean edgeTriangles, boolean patterns) {
  public static final int INNER = index(Count.INNER);
  public static final int HYBRID = index(Count.HYBRID);
  public static final int OUTER = index(Count.OUTER);
  public static final int PAIRS = index(Count.CONNECTED_PAIRS);
  public static final int REPEATED = index(Count.REPEATED);

  /** The class with no nested pair. Each nested pair moves a triangle one place down. */
  public static final int TTT = index(Count.TTT);

  public static Scope of(CounterOptions options) {
    return new Scope(
        options.triangles() != Triangles.EDGE,
        options.triangles() != Triangles.VERTEX,
        options.patterns());
  }

  /** A count's place in arrays and in saved state, which is why new counts must come last. */
  @SuppressWarnings("EnumOrdinal")
  public static int index(Count count) {
    return count.ordinal();
  }

  /** The length of an array of counts. */
  public int width() {
    return 1 + (patterns ? REPEATED : TTT);
  }

  /** C(size, 3), which fits a long for every size allowed. */
  public static long innerTriangles(int size) {
    return (long) size * (size - 1) * (size - 2) / 6;
  }

  /** Whether a count is over triples of hyperedges, and so has two stored ones in each term. */
  public static boolean isOverTriples(int count) {
    return count == OUTER || count > PAIRS;
  }
}
