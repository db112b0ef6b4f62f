package io.hypertri.operators.internal;

import io.hypertri.core.Snapshot;
import io.hypertri.operators.internal.state.HotOperator;
import io.hypertri.operators.internal.state.SnapshotSerializer;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/**
 * The operators between a stream of arrivals and its snapshots.
 *
 * <pre>
 * one part:  by stream → count
 * several:   by stream → number → by part → count → by stream → merge
 * </pre>
 *
 * @param rejected the arrivals that came with a cause, and those that were given one
 */
public record CountingPipeline(DataStream<Snapshot> snapshots, DataStream<Arrival> rejected) {
  /** Savepoints find their operators by uid, so neither this nor the suffixes can change. */
  public static final String DEFAULT_UID = "hypertri";

  private static final String TIMELINE = "-timeline";
  private static final String PARTS = "-parts";
  private static final String MERGE = "-merge";

  public static CountingPipeline attach(DataStream<Arrival> arrivals, PipelineOptions options) {
    return attach(arrivals, options, DEFAULT_UID);
  }

  /** Attaches operators whose uids and names start with the given text. */
  public static CountingPipeline attach(
      DataStream<Arrival> arrivals, PipelineOptions options, String uid) {
    if (arrivals.getExecutionEnvironment().getConfiguration().get(ExecutionOptions.RUNTIME_MODE)
        != RuntimeExecutionMode.STREAMING) {
      throw new IllegalArgumentException(
          "hypertri counts in the order of arrival, which batch execution does not keep;"
              + " set execution.runtime-mode to STREAMING, which takes bounded input too");
    }
    KeyedStream<Arrival, String> byStream = arrivals.keyBy(Arrival::stream, Types.STRING);
    return options.parts() == 1
        ? inOnePart(byStream, options, uid)
        : inParts(byStream, options, uid);
  }

  private static CountingPipeline inOnePart(
      KeyedStream<Arrival, String> byStream, PipelineOptions options, String uid) {
    SingleOutputStreamOperator<Snapshot> counted =
        byStream
            .transform(
                uid + "-count",
                SnapshotSerializer.type(),
                new HotOperator<>(new CountFunction(options)))
            .uid(uid + TIMELINE);
    // Without these uids Flink would refuse a savepoint of several parts for its unknown operators,
    // before the first operator could name the option that has changed.
    DataStream<Snapshot> snapshots = counted;
    for (String suffix : new String[] {PARTS, MERGE}) {
      snapshots =
          snapshots
              .map(snapshot -> snapshot, SnapshotSerializer.type())
              .name(uid + suffix + "-unused")
              .uid(uid + suffix);
    }
    return new CountingPipeline(snapshots, counted.getSideOutput(TimelineFunction.REJECTED));
  }

  private static CountingPipeline inParts(
      KeyedStream<Arrival, String> byStream, PipelineOptions options, String uid) {
    SingleOutputStreamOperator<Step> steps =
        byStream
            .transform(
                uid + "-number", Step.type(), new HotOperator<>(new DistributeFunction(options)))
            .uid(uid + TIMELINE);
    DataStream<Snapshot> snapshots =
        steps
            .keyBy(Step::key, PartKey.type())
            .transform(uid + "-count", Partial.type(), new HotOperator<>(new PartFunction(options)))
            .uid(uid + PARTS)
            .keyBy(Partial::stream, Types.STRING)
            .transform(
                uid + MERGE,
                SnapshotSerializer.type(),
                new HotOperator<>(new MergeFunction(options)))
            .uid(uid + MERGE);
    return new CountingPipeline(snapshots, steps.getSideOutput(TimelineFunction.REJECTED));
  }
}
