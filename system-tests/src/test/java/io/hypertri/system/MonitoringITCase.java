package io.hypertri.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.hypertri.testing.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonitoringITCase {
  @TempDir Path folder;

  @Test
  void theDashboardShowsWhatIsOnTheTopic() throws IOException {
    Tools.require("prometheus");
    Namespace.run(MonitoringScenario.class, Await.PATIENCE.multipliedBy(3), folder.toString());
  }

  @ParameterizedTest
  @CsvSource({"check, config, prometheus.yml", "test, rules, alerts.test.yml"})
  void promtoolPasses(String verb, String noun, String file) {
    List<String> command =
        List.of(
            Tools.require("promtool").toString(),
            verb,
            noun,
            Prometheus.CONF.resolve(file).toString());
    try (Child promtool = Child.start(folder, "promtool", command, Map.of())) {
      assertThat(promtool.awaitSuccess(Await.PATIENCE)).contains("SUCCESS");
    }
  }
}
