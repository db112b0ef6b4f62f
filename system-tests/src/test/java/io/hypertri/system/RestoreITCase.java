package io.hypertri.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A job that is cut off after a checkpoint, with snapshots written since, and then restored. */
class RestoreITCase {
  private static final List<String> LINES = Baskets.lines(6000, 1500);
  private static final String SMALL = "--memory 1024 --every 1000";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--algorithm htcount-p",
        "--algorithm htcount --replicas 2",
        "--patterns --distinct",
        "--shards 2"
      })
  void endsWithTheNumbersOfAnUndisturbedRun(String variant) throws Exception {
    String options = SMALL + " " + variant;
    Topics topics = Broker.shared().newTopics(1);
    String checkpoint = runPastACheckpoint(topics, options);

    topics.send(LINES.subList(4200, LINES.size()));
    try (LocalJob job =
        LocalJob.submit(LocalJob.restoring(checkpoint, 3), topics.jobArguments(options))) {
      job.awaitRunning();
      Series.assertSame(
          topics.awaitHyperedges(LINES.size()), Command.count(LINES, options), options);
    }
  }

  @Test
  void refusesToGoOnWhereTheNumbersWouldBeWrong() throws Exception {
    Topics topics = Broker.shared().newTopics(1);
    String checkpoint = runPastACheckpoint(topics, SMALL);

    assertThat(failureOfRestore(topics, checkpoint, SMALL + " --seed 99")).contains("seed", "99");

    TopicPartition input = new TopicPartition(topics.input(), 0);
    topics.administer(
        admin -> admin.deleteRecords(Map.of(input, RecordsToDelete.beforeOffset(4000))).all());
    assertThat(failureOfRestore(topics, checkpoint, SMALL)).contains("OffsetOutOfRangeException");
    assertThat(Series.field(topics.estimates(), "hyperedges")).containsExactly("1000", "2000");
  }

  private static String failureOfRestore(Topics topics, String checkpoint, String options)
      throws Exception {
    try (LocalJob job =
        LocalJob.submit(LocalJob.restoring(checkpoint, 1), topics.jobArguments(options))) {
      return job.awaitFailure();
    }
  }

  private static String runPastACheckpoint(Topics topics, String options) throws Exception {
    topics.send(LINES.subList(0, 2500));
    try (LocalJob job =
        LocalJob.submit(LocalJob.withManualCheckpoints(2), topics.jobArguments(options))) {
      job.awaitRunning();
      topics.awaitWritten(2000);
      String checkpoint = job.checkpoint();
      topics.send(LINES.subList(2500, 4200));
      topics.awaitWritten(4000);
      assertThat(Series.field(topics.awaitHyperedges(2000), "hyperedges"))
          .containsExactly("1000", "2000");
      return checkpoint;
    }
  }
}
