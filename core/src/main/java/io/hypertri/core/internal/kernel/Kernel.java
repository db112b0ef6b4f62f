package io.hypertri.core.internal.kernel;

import io.hypertri.core.internal.sample.Newcomer;

/**
 * The one counting kernel. A sampler fills {@link #around} with weighted neighbours, and {@link
 * #count} gives what the newcomer closes, each term weighted by the product of its neighbours'
 * weights.
 *
 * <p>A kernel is only work space. There is one to a thread, so that a stream owns none of it and a
 * hyperedge allocates nothing. The order of its sums depends on entries and vertex ids alone, so a
 * restored sample gives the same bits.
 */
public final class Kernel {
  private static final ThreadLocal<Kernel> OF_THREAD = ThreadLocal.withInitial(Kernel::new);

  public final Newcomer newcomer = new Newcomer();
  public final Gatherer gatherer = new Gatherer();
  public final Neighbourhood around = new Neighbourhood();
  public final NeighbourErrors errors = new NeighbourErrors();

  private final Closures closures = new Closures();
  private final OuterPass outer = new OuterPass();
  private final ClassPass classes = new ClassPass();
  private final PatternPass patterns = new PatternPass();

  private Kernel() {}

  public static Kernel ofThisThread() {
    return OF_THREAD.get();
  }

  /** Counts. The result is valid until the next call. */
  public Closures count(Scope scope, boolean withShares) {
    closures.reset(around.count, scope.width(), withShares);
    for (int b = 0; b < around.count; b++) {
      countAlone(b, scope);
    }
    if (around.count < 2 || (!scope.edgeTriangles() && around.insideCount < 2)) {
      return closures;
    }
    if (around.isSmall()) {
      countSmall(scope);
    } else {
      countLarge(scope);
    }
    return closures;
  }

  private void countSmall(Scope scope) {
    if (scope.vertexTriangles()) {
      outer.countSmall(around, closures);
    }
    if (scope.edgeTriangles()) {
      SmallClassPass.count(around, closures);
    }
    if (scope.patterns()) {
      around.index();
      patterns.count(around, closures);
    }
  }

  private void countLarge(Scope scope) {
    around.index();
    if (scope.vertexTriangles()) {
      outer.count(around, closures);
    }
    if (scope.edgeTriangles()) {
      classes.count(around, closures);
    }
    if (scope.patterns()) {
      patterns.count(around, closures);
    }
  }

  /** The terms with just one neighbour, or with two copies of it. */
  private void countAlone(int b, Scope scope) {
    closures.add(b, Scope.PAIRS, around.weights[b]);
    long ab = around.traceSizes[b];
    if (ab > 1 && scope.vertexTriangles()) {
      long hybrid = (around.newcomerSize + around.sizes[b] - 2 * ab) * (ab * (ab - 1) / 2);
      closures.add(b, Scope.HYBRID, hybrid * around.weights[b]);
    }
    if (around.selfPairs[b] > 0 && scope.edgeTriangles()) {
      closures.add(b, b, Scope.TTT - 1 - 2 * around.nested(b), around.selfPairs[b]);
      if (scope.patterns()) {
        closures.add(b, b, Scope.REPEATED, around.selfPairs[b]);
      }
    }
  }
}
