package io.hypertri.core.internal.kernel;

import io.hypertri.core.internal.sample.Capacity;
import java.util.Arrays;

/** What one newcomer closes: a total for each count and, if asked for, each neighbour's share. */
public final class Closures {
  final double[] totals = new double[Scope.REPEATED + 1];
  private double[] shares = {};
  private int width;
  private boolean withShares;

  void reset(int neighbours, int width, boolean withShares) {
    this.width = width;
    this.withShares = withShares;
    Arrays.fill(totals, 0, width, 0);
    if (withShares) {
      shares = Capacity.zeroed(shares, (long) neighbours * width);
    }
  }

  public double total(int count) {
    // No weight is below 1, so anything less is what rounding left of a subtraction.
    return totals[count] < 0.5 ? 0 : totals[count];
  }

  /** The sum of the terms that a neighbour is in. It may be incomplete if its weight is 1. */
  public double share(int neighbour, int count) {
    return shares[neighbour * width + count];
  }

  boolean withShares() {
    return withShares;
  }

  void addShare(int neighbour, int count, double amount) {
    if (withShares) {
      shares[neighbour * width + count] += amount;
    }
  }

  /** Adds a term of one neighbour. */
  void add(int neighbour, int count, double amount) {
    totals[count] += amount;
    addShare(neighbour, count, amount);
  }

  /** Adds the terms of a neighbour with others, which will add the same terms in their turn. */
  void addFromOneSide(int neighbour, int count, double amount) {
    totals[count] += amount / 2;
    addShare(neighbour, count, amount);
  }

  /** Adds a term of two neighbours. */
  void add(int first, int second, int count, double amount) {
    add(first, count, amount);
    addShare(second, count, amount);
  }
}
