package io.hypertri.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.hypertri.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.GlobalConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the example, the manual and the help from drifting away from {@link JobOptions}. */
class DocumentedOptionsTest {
  private static final Path EXAMPLE = Tools.projectRoot().resolve("conf/hypertri.yaml");

  @TempDir Path folder;

  @Test
  void theExampleHasEveryOptionAndWorksWhenUncommented() throws IOException {
    Configuration all = uncomment(paragraphs());

    assertThat(all.keySet())
        .containsExactlyInAnyOrderElementsOf(
            JobOptions.ALL.stream().map(o -> o.config().key()).toList());
    all.removeConfig(JobOptions.KAFKA_PROPERTIES.config());
    assertThat(JobSettings.from(all).timeline().eventTime()).isTrue();
  }

  @Test
  void whatTheExampleCallsADefaultIsOne() throws IOException {
    Configuration defaults = uncomment(paragraphs().filter(text -> !text.startsWith("# Example")));

    for (JobOption<?> option : JobOptions.ALL) {
      assertThat((Object) option.given(defaults).orElse(null))
          .as(option.name())
          .isEqualTo(option.config().defaultValue());
    }
  }

  @Test
  void theManualAndTheHelpNameEveryFlag() throws IOException {
    String manual = Files.readString(Tools.projectRoot().resolve("docs/job.md"));
    for (JobOption<?> option : JobOptions.ALL) {
      assertThat(manual).containsPattern("`--" + option.name() + "[ `]");
      assertThat(Flags.help()).contains("--" + option.name());
    }
  }

  private static Stream<String> paragraphs() throws IOException {
    return Stream.of(Files.readString(EXAMPLE).split("\n\n"));
  }

  private Configuration uncomment(Stream<String> paragraphs) throws IOException {
    List<String> lines =
        paragraphs
            .flatMap(String::lines)
            .filter(line -> line.startsWith("# hypertri."))
            .map(line -> line.substring(2))
            .toList();
    Files.write(folder.resolve("config.yaml"), lines);
    return GlobalConfiguration.loadConfiguration(folder.toString());
  }
}
