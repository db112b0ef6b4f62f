package io.hypertri.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hypertri.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HelpTest {
  @ParameterizedTest
  @ValueSource(strings = {"count", "evaluate", "demo", "feed"})
  void eachCommandIsListedAndShowsExamples(String command) {
    assertThat(Cli.run("--help").results()).containsPattern("\n  " + command + " ");
    assertThat(Cli.run(command, "--help").results())
        .containsSubsequence("Examples:", "hypertri " + command);
  }

  @Test
  void aMissingOrUnknownCommandIsBadUsage() {
    Cli none = Cli.run();
    assertThat(none.status()).isEqualTo(2);
    assertThat(none.out()).isEmpty();
    assertThat(none.err()).contains("Commands:");
    Cli.run("cuont").assertRefused("did you mean count");
  }

  @ParameterizedTest
  @ValueSource(strings = {"count", "evaluate"})
  void theManualHasEveryFlag(String command) throws IOException {
    Path docs = Tools.projectRoot().resolve("docs");
    String manual =
        Files.readString(docs.resolve("cli.md")) + Files.readString(docs.resolve("formats.md"));
    List<String> flags =
        Pattern.compile("--[a-z-]+")
            .matcher(Cli.run(command, "--help").results())
            .results()
            .map(MatchResult::group)
            .toList();
    assertThat(flags).hasSizeGreaterThan(20).allMatch(manual::contains);
  }
}
