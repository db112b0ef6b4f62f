package io.hypertri.connectors.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Asks the brokers, before any work starts, what would otherwise fail later and in a loop. Every
 * refusal is an {@link IllegalArgumentException} that names the mend and holds no secret.
 */
public final class KafkaCheck implements AutoCloseable {
  private static final String PATIENCE = CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG;
  private static final int DEFAULT_PATIENCE_MS = 15_000;
  private static final int STOCK_RECORD_BYTES = 1 << 20;

  private final KafkaAccess access;
  private final Admin admin;

  private KafkaCheck(KafkaAccess access, Admin admin) {
    this.access = access;
    this.admin = admin;
  }

  /** Makes the client. The first question finds out whether a broker answers. */
  public static KafkaCheck open(KafkaAccess access) {
    String patience = Integer.toString(access.number(PATIENCE, DEFAULT_PATIENCE_MS));
    Properties properties = access.clientProperties(Map.of(PATIENCE, patience));
    properties.put(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, patience);
    try {
      return new KafkaCheck(access, Admin.create(properties));
    } catch (KafkaException e) {
      throw new IllegalArgumentException(
          "cannot make a Kafka client for "
              + access.servers()
              + ": "
              + access.describe(e)
              + " (check --bootstrap-servers and --kafka-properties)");
    }
  }

  /**
   * Makes sure that a topic exists.
   *
   * @param flag the option that names the topic
   * @param create whether to create it, with one partition, if it is missing
   * @return its number of partitions
   */
  public int requireTopic(String topic, String flag, boolean create) {
    try {
      return await(admin.describeTopics(List.of(topic)).topicNameValues(), topic)
          .partitions()
          .size();
    } catch (UnknownTopicOrPartitionException e) {
      if (create) {
        return create(topic, flag);
      }
      throw new IllegalArgumentException(
          "the topic %s does not exist at %s; create it, pass --create-topics, or name another with %s"
              .formatted(topic, access.servers(), flag));
    } catch (InvalidTopicException e) {
      throw new IllegalArgumentException(
          flag + " takes a topic name: up to 249 letters, digits, '.', '_' and '-'");
    } catch (KafkaException e) {
      throw explain("describe the topic " + topic, e);
    }
  }

  private int create(String topic, String flag) {
    NewTopic request = new NewTopic(topic, Optional.of(1), Optional.empty());
    try {
      await(admin.createTopics(List.of(request)).all());
      return 1;
    } catch (TopicExistsException e) {
      return requireTopic(topic, flag, true);
    } catch (KafkaException e) {
      throw explain("create the topic " + topic, e);
    }
  }

  /** Gives the size of the largest record that both the producer and the topic take. */
  public int maxRecordBytes(String topic) {
    int producer = access.number(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, STOCK_RECORD_BYTES);
    Optional<String> setting = topicSetting(topic, TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
    return Math.min(producer, setting.map(Integer::valueOf).orElse(producer));
  }

  /** Gives a setting of a topic, or nothing where this user may not read it. */
  Optional<String> topicSetting(String topic, String name) {
    return setting(new ConfigResource(ConfigResource.Type.TOPIC, topic), name);
  }

  /** Gives a setting of some broker, or nothing where this user may not read it. */
  Optional<String> brokerSetting(String name) {
    try {
      return await(admin.describeCluster().nodes()).stream()
          .findFirst()
          .map(Node::idString)
          .flatMap(id -> setting(new ConfigResource(ConfigResource.Type.BROKER, id), name));
    } catch (KafkaException e) {
      throw explain("list the brokers", e);
    }
  }

  private Optional<String> setting(ConfigResource resource, String name) {
    try {
      ConfigEntry entry =
          await(admin.describeConfigs(List.of(resource)).values(), resource).get(name);
      return Optional.ofNullable(entry).map(ConfigEntry::value);
    } catch (AuthorizationException | UnknownTopicOrPartitionException e) {
      // The second is a topic created so lately that this broker has not heard of it.
      return Optional.empty();
    } catch (KafkaException e) {
      throw explain("read " + name, e);
    }
  }

  private IllegalArgumentException explain(String action, KafkaException failure) {
    String servers = access.servers();
    if (failure instanceof TimeoutException) {
      return new IllegalArgumentException(
          "no Kafka broker answers at "
              + servers
              + "; start one or correct --bootstrap-servers. If it is up, check its"
              + " advertised.listeners, and give any SASL or TLS settings with --kafka-properties");
    }
    String mend = "";
    if (failure instanceof AuthenticationException) {
      mend = "; correct the credentials in --kafka-properties";
    } else if (failure instanceof AuthorizationException) {
      mend = "; grant this user that right";
    }
    return new IllegalArgumentException(
        "cannot " + action + " at " + servers + ": " + access.describe(failure) + mend);
  }

  private static <K, V> V await(Map<K, KafkaFuture<V>> answers, K key) {
    return await(Objects.requireNonNull(answers.get(key)));
  }

  private static <V> V await(KafkaFuture<V> answer) {
    try {
      return answer.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for Kafka", e);
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
