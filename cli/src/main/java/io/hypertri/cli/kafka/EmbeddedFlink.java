package io.hypertri.cli.kafka;

import io.hypertri.job.HypertriJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RpcOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** A Flink cluster inside this process, on the loopback address, with all its files in a folder. */
public final class EmbeddedFlink {
  /** With less, RocksDB flushes all the time. */
  private static final MemorySize MANAGED_MEMORY = MemorySize.ofMebiBytes(512);

  /** Within one process silence means a long pause for garbage, never a dead peer. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final MiniCluster cluster;
  private final Path folder;

  private EmbeddedFlink(MiniCluster cluster, Path folder) {
    this.cluster = cluster;
    this.folder = folder;
  }

  /** Starts a cluster of one TaskManager. Close its {@link #cluster} to stop it. */
  public static EmbeddedFlink start(Path folder, int slots) throws Exception {
    MiniCluster cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(clusterConfig(folder))
                .setNumSlotsPerTaskManager(slots)
                .setCommonBindAddress(EmbeddedBroker.HOST)
                .build());
    cluster.start();
    return new EmbeddedFlink(cluster, folder);
  }

  private static Configuration clusterConfig(Path folder) throws IOException {
    String temporary = Files.createDirectories(folder.resolve("tmp")).toString();
    return new Configuration()
        .set(CoreOptions.TMP_DIRS, temporary)
        .set(WebOptions.TMP_DIR, temporary)
        .set(WebOptions.SUBMIT_ENABLE, false)
        .set(JobManagerOptions.BIND_HOST, EmbeddedBroker.HOST)
        .set(TaskManagerOptions.BIND_HOST, EmbeddedBroker.HOST)
        .set(RestOptions.BIND_ADDRESS, EmbeddedBroker.HOST)
        .set(RestOptions.BIND_PORT, "0")
        .set(RpcOptions.ASK_TIMEOUT_DURATION, PATIENCE)
        .set(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT, PATIENCE)
        .set(TaskManagerOptions.MANAGED_MEMORY_SIZE, MANAGED_MEMORY)
        .set(TaskManagerOptions.BUFFER_DEBLOAT_ENABLED, true);
  }

  /**
   * Submits the real job, with a checkpoint each second unless the configuration says otherwise.
   *
   * @throws IllegalArgumentException if the job refuses its options
   */
  public JobID submit(Configuration flinkConfig, List<String> flags, Consumer<String> warnings)
      throws ExecutionException, InterruptedException {
    Configuration config =
        new Configuration()
            .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofSeconds(1))
            .set(
                CheckpointingOptions.CHECKPOINTS_DIRECTORY,
                "file:" + folder.resolve("checkpoints"));
    config.addAll(flinkConfig);
    StreamExecutionEnvironment environment = new StreamExecutionEnvironment(config);
    HypertriJob.assemble(environment, flags, warnings);
    return cluster.submitJob(environment.getStreamGraph().getJobGraph()).get().getJobID();
  }

  public MiniCluster cluster() {
    return cluster;
  }
}
