package io.hypertri.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KafkaAccessTest {
  @TempDir Path folder;

  @Test
  void theFlagWinsOverTheFileAndTheFileOverDefaults() throws IOException {
    Path file =
        file(
            "\uFEFFbootstrap.servers=file:1\r\n# note\r\nssl.key.password=pä\\\r\n  ß\r\nacks=all");

    assertThat(KafkaAccess.of(null, null).servers()).isEqualTo("localhost:9092");
    assertThat(KafkaAccess.of(null, file).servers()).isEqualTo("file:1");
    assertThat(
            KafkaAccess.of("flag:1", file).clientProperties(Map.of("acks", "1", "linger.ms", "2")))
        .isEqualTo(
            Map.of(
                "bootstrap.servers",
                "flag:1",
                "ssl.key.password",
                "päß",
                "acks",
                "all",
                "linger.ms",
                "2"));
  }

  @Test
  void theStrayTailOfASecretIsRefusedAndNotShown() throws IOException {
    Path file = file("sasl.jaas.config=Module required\n  \"hunter2\";");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> KafkaAccess.of(null, file))
        .withMessageContaining("needs a \\ before the break")
        .withMessageNotContaining("hunter2");
  }

  @Test
  void aFileThatCannotWorkIsRefusedWithItsCause() throws IOException {
    Path wide = Files.writeString(folder.resolve("wide"), "acks=all", UTF_16);
    Map.of(
            wide,
            "not UTF-8",
            file("transactional.id=x"),
            "remove transactional.id",
            file("ssl.keystore.location=C:\\users"),
            "broken \\u escape")
        .forEach(
            (file, cause) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> KafkaAccess.of(null, file))
                    .withMessageContainingAll(file.toString(), cause));
  }

  @Test
  void aFailureIsDescribedWithoutSecrets() throws IOException {
    KafkaAccess access = KafkaAccess.of(null, file("ssl.key.password=hunter2\nclient.id=counter"));

    assertThat(
            access.describe(new RuntimeException("outer", new IOException("counter: bad hunter2"))))
        .isEqualTo("counter: bad [hidden]");
    assertThat(
            access.describe(new IllegalArgumentException("no value for key 'ter2' in JAAS config")))
        .doesNotContain("ter2");
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "client", ".properties"), text);
  }
}
