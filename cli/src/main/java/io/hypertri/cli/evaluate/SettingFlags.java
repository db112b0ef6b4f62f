package io.hypertri.cli.evaluate;

import io.hypertri.cli.options.EstimatorFlags;
import io.hypertri.cli.terminal.UsageException;
import io.hypertri.core.Algorithm;
import io.hypertri.core.CounterOptions;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The algorithms, budgets and values of τ to compare. */
final class SettingFlags {
  @Option(
      names = "--algorithm",
      split = ",",
      paramLabel = "NAME",
      description = "Default: priority,htcount,htcount-p; with --distinct, priority.")
  List<Algorithm> algorithms = new ArrayList<>();

  @Option(
      names = "--memory",
      split = ",",
      paramLabel = "SLOTS",
      defaultValue = "1024,4096,16384",
      description = "The budgets. Default: ${DEFAULT-VALUE}.")
  List<Integer> budgets = new ArrayList<>();

  @Option(
      names = "--tau",
      split = ",",
      paramLabel = "X",
      description = "htcount-p: the thresholds to try at each budget. Default: one, by budget.")
  List<Double> taus = new ArrayList<>();

  @Mixin EstimatorFlags estimator = new EstimatorFlags();

  /** Gives each combination once. */
  List<CounterOptions> settings() {
    if (!taus.isEmpty() && !chosen().contains(Algorithm.HTCOUNT_P)) {
      throw new UsageException("--tau applies to htcount-p; add that to --algorithm");
    }
    Set<CounterOptions> settings = new LinkedHashSet<>();
    for (Algorithm algorithm : chosen()) {
      for (int budget : new TreeSet<>(budgets)) {
        CounterOptions.Builder builder = estimator.builder().algorithm(algorithm);
        if (algorithm != Algorithm.EXACT) {
          builder.memory(budget);
        }
        if (algorithm == Algorithm.HTCOUNT_P && !taus.isEmpty()) {
          taus.forEach(tau -> settings.add(UsageException.check(builder.tau(tau)::build)));
        } else {
          settings.add(UsageException.check(builder::build));
        }
      }
    }
    if (settings.isEmpty()) {
      throw new UsageException("--memory needs at least one budget");
    }
    return List.copyOf(settings);
  }

  private List<Algorithm> chosen() {
    if (!algorithms.isEmpty()) {
      return algorithms;
    }
    return estimator.distinct()
        ? List.of(Algorithm.PRIORITY)
        : List.of(Algorithm.PRIORITY, Algorithm.HTCOUNT, Algorithm.HTCOUNT_P);
  }
}
