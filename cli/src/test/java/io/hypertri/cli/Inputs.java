package io.hypertri.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded input files. */
final class Inputs {
  private Inputs() {}

  /** Hyperedges of 1 to 6 vertices, the low-numbered ones being popular. */
  static List<List<String>> hyperedges(int count, int vertices, long seed) {
    Random random = new Random(seed);
    return Stream.generate(
            () ->
                Stream.generate(() -> "v" + (int) (vertices * Math.pow(random.nextDouble(), 2)))
                    .limit(1 + random.nextInt(6))
                    .distinct()
                    .toList())
        .limit(count)
        .toList();
  }

  static Path lines(Path file, List<List<String>> hyperedges) throws IOException {
    return Files.write(file, hyperedges.stream().map(edge -> String.join(" ", edge)).toList());
  }

  /** Deals the hyperedges to the streams in turn, an hour apart from the start of 2024. */
  static Path records(Path file, List<List<String>> hyperedges, String... streams)
      throws IOException {
    List<String> lines = new ArrayList<>();
    for (List<String> vertices : hyperedges) {
      String stream = streams[lines.size() % streams.length];
      long time = 1_704_067_200L + 3600L * lines.size();
      lines.add(
          Cli.JSON.writeValueAsString(
              Map.of("vertices", vertices, "stream", stream, "time", time)));
    }
    return Files.write(file, lines);
  }
}
