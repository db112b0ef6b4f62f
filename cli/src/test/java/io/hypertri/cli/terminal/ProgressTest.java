package io.hypertri.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

  @Test
  @Timeout(30)
  void onlyATerminalShowsItAndResultsEraseIt() throws InterruptedException {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(screen, screen, true);
    try (Progress hidden = new Terminal(log, log).progress("reading");
        Progress shown = terminal.progress("reading")) {
      hidden.done(0.5);
      shown.done(0.5);
      shown.count(12_345);
      while (!screen.toString(UTF_8).contains("hyperedges")) {
        Thread.sleep(20);
      }
      terminal.print("result\n");
    }
    assertThat(screen.toString(UTF_8))
        .contains("reading [##########----------] 50%  12,345 hyperedges", " s\r\033[Kresult\n");
    assertThat(log.size()).isZero();
  }

  @Test
  void aPipeOfUnknownLengthHasNoBar() {
    try (Progress progress = new Terminal(screen, screen).progress("reading")) {
      progress.done(Double.NaN);
      progress.count(7);
      assertThat(progress.line(3)).isEqualTo("reading  7 hyperedges  3 s");
    }
  }
}
