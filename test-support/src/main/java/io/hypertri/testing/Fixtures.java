package io.hypertri.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;

/** Stored state of released formats. A fixture is written once and never again. */
public final class Fixtures {
  private Fixtures() {}

  /** A module's fixture. One that is missing is made only under {@code -Dhypertri.addFixtures}. */
  public static Path file(String module, String name, Callable<byte[]> make) throws Exception {
    Path file = Tools.projectRoot().resolve(Path.of(module, "src/test/fixtures", name));
    if (!Files.exists(file)) {
      if (!Boolean.getBoolean("hypertri.addFixtures")) {
        throw new AssertionError(file + " is missing; docs/state.md says how to add a fixture");
      }
      Files.createDirectories(file.getParent());
      Files.write(file, make.call());
    }
    return file;
  }
}
