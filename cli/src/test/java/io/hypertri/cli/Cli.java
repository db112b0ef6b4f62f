package io.hypertri.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hypertri.cli.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What a command line gave. */
record Cli(int status, String out, String err) {
  static final ObjectMapper JSON = new ObjectMapper();

  /** Runs a command in this JVM on a file, with flags that hold no blanks and then any that do. */
  static Cli run(String command, Path file, String flags, Object... more) {
    Stream<String> words = Arrays.stream(flags.split(" ")).filter(word -> !word.isEmpty());
    return run(
        Stream.of(
                Stream.of(command, file.toString()),
                words,
                Arrays.stream(more).map(String::valueOf))
            .flatMap(part -> part)
            .toArray(String[]::new));
  }

  static Cli run(String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(new Terminal(out, err), args);
    return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs a process to its end, keeping its output in files under {@code scratch}. */
  static Cli run(ProcessBuilder builder, Path scratch) throws IOException, InterruptedException {
    Path out = Files.createTempFile(scratch, "out", "");
    Path err = Files.createTempFile(scratch, "err", "");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("%s ends", builder.command()).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  /** Gives the results of a command that must have succeeded. */
  String results() {
    assertThat(status).as(err).isZero();
    return out;
  }

  List<JsonNode> jsonLines() throws IOException {
    List<JsonNode> lines = new ArrayList<>();
    for (String line : results().lines().toList()) {
      lines.add(JSON.readTree(line));
    }
    return lines;
  }

  void assertRefused(String... messageParts) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).startsWith("hypertri: ").contains(messageParts).doesNotContain("Exception");
  }
}
