package io.hypertri.connectors.kafka;

/**
 * The names that one job uses in Kafka.
 *
 * @param group the consumer group, to which offsets are committed so that lag can be watched
 */
public record TopicNames(String input, String estimates, String rejected, String group) {
  /** The names used where the user gives none. */
  public static final TopicNames DEFAULT =
      new TopicNames("hyperedges", "triangle-estimates", "hyperedges-rejected", "hypertri");

  public TopicNames {
    if (input.equals(estimates) || input.equals(rejected) || estimates.equals(rejected)) {
      throw new IllegalArgumentException(
          "--topic, --estimates-topic and --rejected-topic must name three different topics");
    }
    if (group.isBlank()) {
      throw new IllegalArgumentException("--group-id must not be empty");
    }
  }

  /** Jobs that shared a prefix would abort each other's transactions, so it names the job. */
  String transactionPrefix(String sink) {
    return String.join(".", group, input, estimates, sink);
  }
}
