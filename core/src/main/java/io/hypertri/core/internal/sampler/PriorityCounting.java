package io.hypertri.core.internal.sampler;

import io.hypertri.core.CounterOptions;
import io.hypertri.core.internal.Sums;
import io.hypertri.core.internal.kernel.Closures;
import io.hypertri.core.internal.kernel.Kernel;
import io.hypertri.core.internal.kernel.Neighbourhood;
import io.hypertri.core.internal.kernel.Scope;
import io.hypertri.core.internal.kernel.Thinning;

/** Counts a newcomer against a priority sample, and keeps track of the variance. */
final class PriorityCounting {
  /** For a newcomer whose own draw has nothing to do with its being stored. */
  static final int NO_GROUP = -1;

  private final PrioritySample stored;
  private final Scope scope;
  private final Sums sums;

  private final Thinning thinning;

  PriorityCounting(PrioritySample stored, CounterOptions options, Sums sums) {
    thinning = Thinning.of(options.effort(), options.memory());
    this.stored = stored;
    scope = Scope.of(options);
    this.sums = sums;
  }

  /**
   * Counts the kernel's newcomer.
   *
   * @param probability the chance that it had of being counted
   * @param group its variance group, if that same chance stores it
   */
  void count(Kernel kernel, double probability, int group, long key) {
    boolean thinned = kernel.gatherer.thinned(kernel.newcomer, stored.sample, thinning, key);
    if (kernel.gatherer.count() == 0) {
      return;
    }
    load(kernel, thinned, probability);
    Closures closures = kernel.count(scope, true);
    for (int count = Scope.HYBRID; count < scope.width(); count++) {
      double total = closures.total(count) / probability;
      if (total > 0) {
        add(count, total, probability, group, addShares(kernel, closures, count, probability));
      }
    }
  }

  /** Adds a newcomer's weighted total, given the variance that thinning put in it. */
  void add(int count, double total, double probability, int group, double thinningVariance) {
    sums.addSampled(count, total);
    if (group == NO_GROUP) {
      sums.addNoise(count, thinningVariance + (1 - probability) * total * total);
    } else {
      sums.addNoise(count, thinningVariance);
      sums.addToGroup(count, group, Math.sqrt(1 - probability) * total);
    }
  }

  private void load(Kernel kernel, boolean thinned, double probability) {
    Neighbourhood around = kernel.around;
    around.start(kernel.newcomer, stored.sample);
    kernel.errors.start(kernel.gatherer.count());
    double weight = 0;
    double overSurvival = 0;
    for (int n = 0; n < kernel.gatherer.count(); n++) {
      int entry = kernel.gatherer.entry(n);
      double survival = stored.survival(entry);
      double spread;
      if (stored.repeated(entry)) {
        double copies = stored.savedCopies(entry) / survival;
        double variance = stored.variance(entry, copies, survival);
        // E[copies² − variance] is the true number squared, so this is unbiased for its pairs.
        around.add(stored.sample, entry, copies, (copies * (copies - 1) - variance) / 2);
        spread = Math.sqrt(variance) / copies;
      } else {
        around.add(stored.sample, entry, 1 / survival, 0);
        spread = Math.sqrt(1 - survival);
      }
      double listed = thinned ? kernel.gatherer.probability(around, n) : 1;
      if (listed < 1) {
        around.divide(n, listed);
      }
      kernel.errors.set(n, stored.group(entry), spread, 1 - listed);
      weight += around.weight(n);
      overSurvival += around.weight(n) / survival;
    }
    sums.addMeetings(weight, overSurvival, probability);
  }

  private double addShares(Kernel kernel, Closures closures, int count, double probability) {
    double thinningVariance = 0;
    double weight = 1 / probability;
    for (int n = 0; n < kernel.around.count(); n++) {
      double share = closures.share(n, count) * weight;
      sums.addToGroup(count, kernel.errors.group(n), share * kernel.errors.spread(n));
      thinningVariance += share * share * kernel.errors.miss(n);
    }
    return thinningVariance;
  }
}
