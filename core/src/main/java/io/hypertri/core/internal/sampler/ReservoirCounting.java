package io.hypertri.core.internal.sampler;

import io.hypertri.core.internal.Sums;
import io.hypertri.core.internal.kernel.Closures;
import io.hypertri.core.internal.kernel.Kernel;
import io.hypertri.core.internal.kernel.Scope;
import io.hypertri.core.internal.sample.Sample;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Counts a newcomer against all subsets, by the paper's probabilities.
 *
 * <p>The first hyperedge that a term takes from a subset has weight m/k and the second (m−1)/(k−1).
 * The kernel multiplies weights, so one run gives every neighbour m/k, and a run within each subset
 * adds the difference.
 */
final class ReservoirCounting {
  private static final int ALL_SUBSETS = -1;

  private final Sample sample;
  private final Scope scope;
  private final Sums sums;
  private final List<Reservoir> subsets;
  private final IntToDoubleFunction copies;

  ReservoirCounting(
      Sample sample, Scope scope, Sums sums, List<Reservoir> subsets, IntToDoubleFunction copies) {
    this.sample = sample;
    this.scope = scope;
    this.sums = sums;
    this.subsets = subsets;
    this.copies = copies;
  }

  /**
   * Counts the kernel's newcomer. Each subset must be a uniform sample of what it has seen, this
   * newcomer apart.
   */
  void count(Kernel kernel, double newcomerWeight) {
    kernel.gatherer.all(kernel.newcomer, sample, Integer.MAX_VALUE);
    if (kernel.gatherer.count() == 0) {
      return;
    }
    if (subsets.size() == 1) {
      double first = first(0);
      add(run(kernel, 0), newcomerWeight * first, newcomerWeight * first * second(0));
      return;
    }
    add(run(kernel, ALL_SUBSETS), newcomerWeight, newcomerWeight);
    for (int subset = 0; subset < subsets.size(); subset++) {
      if (subsets.get(subset).overflowed()) {
        double first = first(subset);
        add(run(kernel, subset), 0, newcomerWeight * first * (second(subset) - first));
      }
    }
  }

  /** Runs on one subset with whole weights, which popcounts are fastest on, or on all with m/k. */
  private Closures run(Kernel kernel, int only) {
    kernel.around.start(kernel.newcomer, sample);
    for (int n = 0; n < kernel.gatherer.count(); n++) {
      int entry = kernel.gatherer.entry(n);
      int subset = sample.tag(entry);
      if (only == ALL_SUBSETS || only == subset) {
        double weight = only == ALL_SUBSETS ? first(subset) : 1;
        double stored = copies.applyAsDouble(entry);
        kernel.around.add(
            sample, entry, stored * weight, stored * (stored - 1) / 2 * weight * weight);
      }
    }
    return kernel.count(scope, false);
  }

  private void add(Closures closures, double pairWeight, double tripleWeight) {
    for (int count = Scope.HYBRID; count < scope.width(); count++) {
      double weight = Scope.isOverTriples(count) ? tripleWeight : pairWeight;
      sums.addSampled(count, weight * closures.total(count));
    }
  }

  private double first(int subset) {
    Reservoir reservoir = subsets.get(subset);
    return reservoir.kept < 1 ? 0 : (double) reservoir.seen / reservoir.kept;
  }

  private double second(int subset) {
    Reservoir reservoir = subsets.get(subset);
    return reservoir.kept < 2 ? first(subset) : (reservoir.seen - 1.0) / (reservoir.kept - 1);
  }
}
