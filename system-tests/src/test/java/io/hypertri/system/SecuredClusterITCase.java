package io.hypertri.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The shaded jar, through Flink's client, on a standalone cluster, with a broker that demands SASL.
 */
class SecuredClusterITCase {
  /** In every password here, right or wrong. */
  private static final String SECRET = "tangerine";

  private static final String MODULE =
      "org.apache.kafka.common.security.plain.PlainLoginModule required ";
  private static final String LOGIN = "username=\"counter\" password=\"" + SECRET + "-1\"";

  @TempDir static Path folder;
  private static Broker broker;
  private static StandaloneCluster cluster;

  @BeforeAll
  static void start() throws IOException {
    broker =
        Broker.start(
            folder,
            Map.of(
                "listener.security.protocol.map", "CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.clients.plain.sasl.jaas.config",
                    MODULE + LOGIN + " user_counter=\"" + SECRET + "-1\";"),
            properties(LOGIN));
    cluster =
        StandaloneCluster.start(
            folder, 1, 2, Map.of("heartbeat.timeout", "20s", "hypertri.memory", "1024"));
  }

  @AfterAll
  static void stop() {
    cluster.close();
    broker.close();
  }

  @AfterEach
  void noLogOrCheckpointHoldsTheSecret() throws IOException {
    assertThat(cluster.logs()).isNotEmptyDirectory();
    for (Path root :
        Stream.of(cluster.logs(), cluster.checkpoints()).filter(Files::exists).toList()) {
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          assertThat(Files.readString(file, ISO_8859_1).contains(SECRET)).as("%s", file).isFalse();
        }
      }
    }
  }

  @Test
  void countsThroughAKillAndShowsTheSecretOnNoPage() throws IOException {
    List<String> lines = Baskets.lines(6000, 1500);
    Topics topics = broker.newTopics(1);
    topics.send(lines.subList(0, 2500));
    String job =
        cluster.submit(
            List.of("-Dhypertri.every=1000"), topics.jobArguments("--shards 2 " + file(LOGIN)));
    topics.awaitHyperedges(2000);

    topics.send(lines.subList(2500, 4200));
    cluster.killTaskManager(0);
    cluster.startTaskManager();
    topics.send(lines.subList(4200, lines.size()));

    String options = "--memory 1024 --every 1000 --shards 2";
    Series.assertSame(topics.awaitHyperedges(lines.size()), Command.count(lines, options), options);
    assertThat(cluster.restores(job)).isPositive();
    assertThat(cluster.rest("/jobs/" + job + "/checkpoints/config").toString())
        .contains("exactly_once", "EmbeddedRocksDBStateBackend");
    for (String page : pages(job)) {
      JsonNode content = cluster.rest(page);
      assertThat(content.has("errors")).as(page).isFalse();
      assertThat(content.toString()).as(page).doesNotContain(SECRET);
    }
    cluster.cancel(job);
  }

  private static List<String> pages(String job) {
    List<String> pages =
        new ArrayList<>(
            List.of("/jobmanager/config", "/jobmanager/environment", "/taskmanagers/tm1"));
    Stream.of(
            "",
            "/config",
            "/jobmanager/config",
            "/plan",
            "/exceptions",
            "/checkpoints",
            "/accumulators")
        .forEach(page -> pages.add("/jobs/" + job + page));
    for (JsonNode vertex : cluster.rest("/jobs/" + job).path("vertices")) {
      pages.add("/jobs/" + job + "/vertices/" + vertex.path("id").asText() + "/metrics");
    }
    return pages;
  }

  @Test
  void aWrongPasswordIsRefusedInAFewLines() throws IOException {
    assertThat(refusal("username=\"counter\" password=\"" + SECRET + "-2\""))
        .contains("Authentication failed", "correct the credentials in --kafka-properties");
  }

  @Test
  void aBrokenLoginIsRefusedWithoutBeingQuoted() throws IOException {
    assertThat(refusal("username=\"counter\" password=two " + SECRET + " words"))
        .contains("sasl.jaas.config is missing or malformed");
  }

  private static String refusal(String login) throws IOException {
    Child client = cluster.run(List.of(), broker.newTopics(1).jobArguments(file(login)));
    assertThat(client.awaitExit(Await.PATIENCE)).isOne();
    String shown = client.err().substring(client.err().indexOf("The program finished"));
    assertThat(shown.lines()).hasSizeLessThan(5);
    return shown;
  }

  private static Map<String, String> properties(String login) {
    return Map.of(
        "security.protocol", "SASL_PLAINTEXT",
        "sasl.mechanism", "PLAIN",
        "sasl.jaas.config", MODULE + login + ";");
  }

  private static String file(String login) throws IOException {
    List<String> lines = properties(login).entrySet().stream().map(Object::toString).toList();
    return "--kafka-properties=" + Files.write(folder.resolve("client.properties"), lines);
  }
}
