package io.hypertri.system;

import io.hypertri.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.util.FileUtils;

/**
 * Runs a scenario in a network namespace that has only loopback. Flink's Prometheus reporter
 * listens on every interface, so tests switch it on nowhere else.
 */
final class Namespace {
  private static final String MARK = "hypertri.namespace";

  private Namespace() {}

  /** Whether this JVM was started by {@link #run}. */
  static boolean inside() {
    return Boolean.getBoolean(MARK);
  }

  /** Runs a main class in a new JVM, and fails with its output unless it exits with 0. */
  static void run(Class<?> main, Duration timeout, String... arguments) throws IOException {
    Path folder = Files.createTempDirectory("hypertri-namespace");
    try {
      try (Child probe = Child.start(folder, "probe", enter(List.of("true")), Map.of())) {
        if (probe.awaitExit(Await.PATIENCE) != 0) {
          throw Tools.missing("no network namespace can be made here: " + probe.err().strip());
        }
      }
      List<String> options = new ArrayList<>(Child.QUICK_START);
      options.add("-D" + MARK + "=true");
      System.getProperties().stringPropertyNames().stream()
          .filter(name -> name.startsWith("hypertri."))
          .forEach(name -> options.add("-D" + name + "=" + System.getProperty(name)));
      List<String> java =
          Child.java(options, Child.testClassPath(), main.getName(), List.of(arguments));
      try (Child scenario = Child.start(folder, "scenario", enter(java), Map.of())) {
        scenario.awaitSuccess(timeout);
      }
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  private static List<String> enter(List<String> command) {
    List<String> wrapped =
        new ArrayList<>(
            List.of(
                Tools.require("unshare").toString(),
                "--map-root-user",
                "--net",
                "sh",
                "-c",
                "\"$0\" link set lo up && exec \"$@\"",
                Tools.require("ip").toString()));
    wrapped.addAll(command);
    return wrapped;
  }
}
