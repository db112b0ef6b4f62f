package io.hypertri.job;

import io.hypertri.connectors.kafka.JobTopics;
import io.hypertri.operators.internal.Arrival;
import io.hypertri.operators.internal.CountingPipeline;
import io.hypertri.operators.internal.Watermarks;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.InvalidProgramException;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The job: hyperedges from Kafka in, snapshots and rejected records to Kafka out. */
public final class HypertriJob {
  private static final String NAME = "hypertri";

  private HypertriJob() {}

  /** The entry point of {@code flink run}. */
  public static void main(String[] arguments) throws Exception {
    List<String> flags = List.of(arguments);
    if (flags.contains("--help") || flags.contains("-h")) {
      System.out.print(Flags.help());
      return;
    }
    StreamExecutionEnvironment environment = StreamExecutionEnvironment.getExecutionEnvironment();
    try {
      assemble(environment, flags, warning -> System.err.println(NAME + ": warning: " + warning));
    } catch (IllegalArgumentException e) {
      throw new Refusal(NAME + ": " + e.getMessage());
    }
    environment.execute();
  }

  /**
   * Checks the options and the brokers, and adds the job to an environment.
   *
   * @throws IllegalArgumentException naming the mend
   */
  public static void assemble(
      StreamExecutionEnvironment environment, List<String> flags, Consumer<String> warnings) {
    Configuration config = Configuration.fromMap(environment.getConfiguration().toMap());
    config.addAll(Flags.parse(flags));
    JobSettings settings = JobSettings.from(config);
    FlinkDefaults.apply(config, settings.pipeline().parts(), warnings);
    config.set(PipelineOptions.NAME, config.get(PipelineOptions.NAME, NAME));
    environment.configure(config);

    JobTopics topics =
        JobTopics.check(
            settings.access(),
            settings.topics(),
            settings.createTopics(),
            settings.delivery(),
            FlinkDefaults.longestCheckpoint(config));
    wire(environment, settings, topics);
  }

  /** Savepoints find their state by these uids, so they can never change. */
  private static void wire(
      StreamExecutionEnvironment environment, JobSettings settings, JobTopics topics) {
    ArrivalEnvelope envelope = new ArrivalEnvelope();
    DataStream<Arrival> arrivals =
        environment
            .fromSource(
                topics.source(settings.format(), settings.start(), settings.bounded(), envelope),
                Watermarks.of(settings.timeline(), settings.bounded()),
                "hyperedges")
            .uid("hypertri-source");
    CountingPipeline counted = CountingPipeline.attach(arrivals, settings.pipeline());
    counted.snapshots().sinkTo(topics.estimatesSink()).name("estimates").uid("hypertri-estimates");
    counted
        .rejected()
        .sinkTo(topics.rejectedSink(envelope))
        .name("rejected")
        .uid("hypertri-rejected");
  }

  /** Flink's client prints this type as its message, where any other gets pages of stack trace. */
  private static final class Refusal extends InvalidProgramException {
    private static final long serialVersionUID = 1L;

    Refusal(String message) {
      super(message);
      setStackTrace(new StackTraceElement[0]);
    }
  }
}
