package io.hypertri.cli.options;

import io.hypertri.cli.terminal.UsageException;
import io.hypertri.core.Algorithm;
import io.hypertri.core.CounterOptions;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What to count and how. */
public final class CounterFlags {
  @Spec CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  Algorithm algorithm = EstimatorFlags.DEFAULTS.algorithm();

  @Option(
      names = "--memory",
      paramLabel = "SLOTS",
      description =
          "The budget of each stream: the sizes of the stored hyperedges add up to at most this."
              + " Default: ${DEFAULT-VALUE}.")
  int memory = EstimatorFlags.DEFAULTS.memory();

  @Mixin EstimatorFlags estimator = new EstimatorFlags();

  @Option(
      names = "--tau",
      paramLabel = "X",
      description =
          "htcount-p: open a subset when use of the budget falls under this share."
              + " Default: 0.85 to 0.99, by budget.")
  @Nullable Double tau;

  @Option(
      names = "--shards",
      paramLabel = "S",
      description =
          "Spread a stream's counting over S subtasks of the job. The numbers do not depend on it,"
              + " so count uses one. Default: ${DEFAULT-VALUE}.")
  int shards = 1;

  public CounterOptions options() {
    if (shards < 1) {
      throw new UsageException("shards must be 1 or more, not " + shards);
    }
    CounterOptions.Builder builder = estimator.builder().algorithm(algorithm).memory(memory);
    return UsageException.check(tau == null ? builder::build : builder.tau(tau)::build);
  }

  public int shards() {
    return shards;
  }

  /** Gives the flags that the user typed, by their names without the dashes. */
  public Map<String, String> given() {
    return GivenFlags.of(spec);
  }
}
