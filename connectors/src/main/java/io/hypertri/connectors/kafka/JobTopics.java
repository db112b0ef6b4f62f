package io.hypertri.connectors.kafka;

import io.hypertri.core.Snapshot;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.KafkaSourceOptions;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The three topics of a job, checked against the brokers, and the source and sinks on them. */
public final class JobTopics {
  /** The most that a stock broker allows. Flink's default of an hour is refused. */
  private static final int TRANSACTION_TIMEOUT_MS = 900_000;

  /** A snapshot with every pattern, its growth and its warnings takes under half of this. */
  private static final int MIN_RECORD_BYTES = 16_384;

  private final KafkaAccess access;
  private final TopicNames names;
  private final Delivery delivery;
  private final int maxRejectBytes;

  private JobTopics(KafkaAccess access, TopicNames names, Delivery delivery, int maxRejectBytes) {
    this.access = access;
    this.names = names;
    this.delivery = delivery;
    this.maxRejectBytes = maxRejectBytes;
  }

  /**
   * Checks that a job could run on these topics.
   *
   * @param longestCheckpoint how long a transaction may have to stay open
   * @throws IllegalArgumentException naming the mend
   */
  public static JobTopics check(
      KafkaAccess access,
      TopicNames names,
      boolean create,
      Delivery delivery,
      Duration longestCheckpoint) {
    checkClientProperties(access);
    try (KafkaCheck kafka = KafkaCheck.open(access)) {
      kafka.requireTopic(names.input(), "--topic", create);
      kafka.requireTopic(names.estimates(), "--estimates-topic", create);
      kafka.requireTopic(names.rejected(), "--rejected-topic", create);
      requireRoom(kafka, names.estimates());
      int maxRejectBytes = requireRoom(kafka, names.rejected());
      Optional<String> policy =
          kafka.topicSetting(names.rejected(), TopicConfig.CLEANUP_POLICY_CONFIG);
      if (policy.orElse("").contains(TopicConfig.CLEANUP_POLICY_COMPACT)) {
        throw new IllegalArgumentException(
            "the topic "
                + names.rejected()
                + " is compacted, so it would refuse records without a key;"
                + " set its cleanup.policy to delete");
      }
      if (delivery == Delivery.EXACTLY_ONCE) {
        checkTransactionTimeout(kafka, transactionTimeout(access), longestCheckpoint);
      }
      return new JobTopics(access, names, delivery, maxRejectBytes);
    }
  }

  /** Lets Kafka parse the properties here, rather than in a task that restarts for ever. */
  private static void checkClientProperties(KafkaAccess access) {
    String writer = ByteArraySerializer.class.getName();
    String reader = ByteArrayDeserializer.class.getName();
    Properties properties =
        access.clientProperties(
            Map.of(
                ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, writer,
                ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, writer,
                ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, "true",
                ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, reader,
                ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, reader));
    try {
      new ProducerConfig(properties);
      new ConsumerConfig(properties);
    } catch (KafkaException e) {
      throw new IllegalArgumentException("--kafka-properties: " + access.describe(e));
    }
  }

  private static int requireRoom(KafkaCheck kafka, String topic) {
    int room = kafka.maxRecordBytes(topic);
    if (room < MIN_RECORD_BYTES) {
      throw new IllegalArgumentException(
          "the topic %s takes records of %d bytes; raise its max.message.bytes, and any max.request.size, to %d"
              .formatted(topic, room, MIN_RECORD_BYTES));
    }
    return room;
  }

  private static int transactionTimeout(KafkaAccess access) {
    return access.number(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, TRANSACTION_TIMEOUT_MS);
  }

  private static void checkTransactionTimeout(
      KafkaCheck kafka, int timeout, Duration longestCheckpoint) {
    long allowed =
        kafka.brokerSetting("transaction.max.timeout.ms").map(Long::valueOf).orElse(Long.MAX_VALUE);
    if (timeout > allowed) {
      throw new IllegalArgumentException(
          "the broker allows transactions of %d ms, not %d; lower transaction.timeout.ms in --kafka-properties, or raise the broker's transaction.max.timeout.ms"
              .formatted(allowed, timeout));
    }
    if (longestCheckpoint.toMillis() >= timeout) {
      throw new IllegalArgumentException(
          ("execution.checkpointing.interval plus execution.checkpointing.timeout is %d ms, but"
                  + " Kafka drops a transaction's snapshots after %d ms; lower those two, or raise"
                  + " transaction.timeout.ms in --kafka-properties")
              .formatted(longestCheckpoint.toMillis(), timeout));
    }
  }

  /** Reads committed records. A bounded source ends at the offsets it finds when it starts. */
  public <T> KafkaSource<T> source(
      RecordFormat format, Start start, boolean bounded, Envelope<T> envelope) {
    Map<String, String> defaults =
        Map.of(
            ConsumerConfig.ISOLATION_LEVEL_CONFIG,
            "read_committed",
            ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
            "false",
            // Kafka's 500 makes the hand-over between Flink's two source threads the bottleneck.
            ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
            "5000",
            KafkaSourceOptions.PARTITION_DISCOVERY_INTERVAL_MS.key(),
            bounded ? "-1" : "60000");
    String whenDeleted = access.property(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
    KafkaSourceBuilder<T> builder =
        KafkaSource.<T>builder()
            .setProperties(access.clientProperties(defaults))
            .setTopics(names.input())
            .setGroupId(names.group())
            .setStartingOffsets(new StartingOffsets(start, whenDeleted))
            .setDeserializer(new RecordReader<>(format, envelope));
    return (bounded ? builder.setBounded(OffsetsInitializer.latest()) : builder).build();
  }

  /** Writes snapshots as JSON, keyed by stream. */
  public KafkaSink<Snapshot> estimatesSink() {
    return sink("estimates", new SnapshotWriter(names.estimates()));
  }

  /** Writes rejected records, with {@link RejectHeaders}. */
  public <T> KafkaSink<T> rejectedSink(Envelope<T> envelope) {
    return sink("rejected", new RejectWriter<>(names.rejected(), maxRejectBytes, envelope));
  }

  private <T> KafkaSink<T> sink(String name, KafkaRecordSerializationSchema<T> writer) {
    Map<String, String> defaults =
        Map.of(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, Integer.toString(TRANSACTION_TIMEOUT_MS));
    // Transactions keep Flink's default naming. Its pooled naming can leave one open after scaling
    // down (FLINK-40626), and a job that has used it cannot go back.
    return KafkaSink.<T>builder()
        .setKafkaProducerConfig(access.clientProperties(defaults))
        .setRecordSerializer(writer)
        .setTransactionalIdPrefix(names.transactionPrefix(name))
        .setDeliveryGuarantee(
            delivery == Delivery.EXACTLY_ONCE
                ? DeliveryGuarantee.EXACTLY_ONCE
                : DeliveryGuarantee.AT_LEAST_ONCE)
        .build();
  }
}
