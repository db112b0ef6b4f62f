package io.hypertri.cli.options;

import io.hypertri.core.CounterOptions;
import io.hypertri.core.Triangles;
import picocli.CommandLine.Option;

/** The counter's flags that take one value in every command, evaluate included. */
public final class EstimatorFlags {
  static final CounterOptions DEFAULTS = CounterOptions.builder().build();

  @Option(
      names = "--triangles",
      paramLabel = "FAMILY",
      description =
          "all, vertex (inner, hybrid, outer) or edge (ccc, tcc, ttc, ttt, connected pairs)."
              + " Default: ${DEFAULT-VALUE}.")
  Triangles triangles = DEFAULTS.triangles();

  @Option(names = "--patterns", description = "Count the 20 hyper-edge patterns too.")
  boolean patterns;

  @Option(names = "--distinct", description = "Count equal hyperedges as one.")
  boolean distinct;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed and input give the same numbers. Default: ${DEFAULT-VALUE}.")
  long seed = DEFAULTS.seed();

  @Option(
      names = "--replicas",
      paramLabel = "R",
      description =
          "Average R independent estimators, each with the whole budget."
              + " Default: ${DEFAULT-VALUE}.")
  int replicas = DEFAULTS.replicas();

  @Option(
      names = "--effort",
      paramLabel = "X",
      description = "priority: more is slower and more accurate. Default: ${DEFAULT-VALUE}.")
  double effort = DEFAULTS.effort();

  @Option(
      names = "--max-subsets",
      paramLabel = "N",
      description = "htcount-p: the most subsets. Default: ${DEFAULT-VALUE}.")
  int maxSubsets = DEFAULTS.maxSubsets();

  /** Gives a builder that has these flags' values. */
  public CounterOptions.Builder builder() {
    return CounterOptions.builder()
        .triangles(triangles)
        .patterns(patterns)
        .distinct(distinct)
        .seed(seed)
        .replicas(replicas)
        .effort(effort)
        .maxSubsets(maxSubsets);
  }

  public boolean distinct() {
    return distinct;
  }
}
