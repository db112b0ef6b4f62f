package io.hypertri.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.opentest4j.TestAbortedException;

/** Finds the checkout and the outside programs that some tests drive. */
public final class Tools {
  private Tools() {}

  /** The root of the checkout. */
  public static Path projectRoot() {
    return Path.of(System.getProperty("hypertri.root", "..")).toAbsolutePath().normalize();
  }

  /** Finds the first of these programs on the PATH, or else acts as {@link #missing}. */
  public static Path require(String... names) {
    for (String name : names) {
      for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
        Path program = Path.of(folder, name);
        if (Files.isRegularFile(program) && Files.isExecutable(program)) {
          return program;
        }
      }
    }
    throw missing(names[0] + " is not on the PATH");
  }

  /** Gives what to throw to skip the calling test, or to fail it under CI. */
  public static RuntimeException missing(String message) {
    return Boolean.parseBoolean(System.getenv("CI"))
        ? new IllegalStateException(message + ", and CI must not skip this test")
        : new TestAbortedException(message);
  }
}
