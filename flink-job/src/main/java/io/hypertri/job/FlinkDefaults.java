package io.hypertri.job;

import java.time.Duration;
import java.util.function.Consumer;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.core.execution.CheckpointingMode;

/** The Flink settings that the job needs, filled in wherever the user has not chosen otherwise. */
final class FlinkDefaults {
  private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(10);

  private FlinkDefaults() {}

  /**
   * Completes a configuration.
   *
   * @param parts shards times replicas, each of which wants a subtask of its own
   */
  static void apply(Configuration config, int parts, Consumer<String> warnings) {
    fill(config, CheckpointingOptions.CHECKPOINTING_INTERVAL, CHECKPOINT_INTERVAL);
    fill(config, CheckpointingOptions.INCREMENTAL_CHECKPOINTS, true);
    fill(config, StateBackendOptions.STATE_BACKEND, "rocksdb");
    fill(config, RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay");
    fill(config, CoreOptions.DEFAULT_PARALLELISM, parts);
    config.set(PipelineOptions.GENERIC_TYPES, false);
    // An operator without a uid of its own would lose its state when the graph changes.
    config.set(PipelineOptions.AUTO_GENERATE_UIDS, false);
    // Batch mode sorts the records, and has no checkpoints.
    config.set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.STREAMING);

    if (config.contains(CheckpointingOptions.CHECKPOINTS_DIRECTORY)) {
      fill(
          config,
          CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
          ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    } else {
      warnings.accept(
          "execution.checkpointing.dir is not set here. Unless the cluster sets it, checkpoints"
              + " stay in the JobManager's heap, fail beyond 5 MB and die with it; pass"
              + " -Dexecution.checkpointing.dir=URI before the jar");
    }
    int parallelism = config.get(CoreOptions.DEFAULT_PARALLELISM);
    if (parallelism < parts) {
      warnings.accept(
          "%d shards and replicas share %d subtasks; pass -p %d before the jar to give each its own"
              .formatted(parts, parallelism, parts));
    }
    check(config);
  }

  private static void check(Configuration config) {
    if (config.get(CheckpointingOptions.CHECKPOINTING_INTERVAL).toMillis() <= 0) {
      throw new IllegalArgumentException(
          "the job needs checkpoints; set execution.checkpointing.interval above 0");
    }
    if (config.get(CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE)
        != CheckpointingMode.EXACTLY_ONCE) {
      throw new IllegalArgumentException(
          "execution.checkpointing.mode AT_LEAST_ONCE would count hyperedges twice after a fault;"
              + " remove it. To write without transactions, use --delivery at-least-once");
    }
  }

  /** The longest time from the start of a sink's transaction to its commit, in a healthy job. */
  static Duration longestCheckpoint(Configuration config) {
    return config
        .get(CheckpointingOptions.CHECKPOINTING_INTERVAL)
        .plus(config.get(CheckpointingOptions.CHECKPOINTING_TIMEOUT));
  }

  private static <T> void fill(Configuration config, ConfigOption<T> option, T value) {
    if (!config.contains(option)) {
      config.set(option, value);
    }
  }
}
