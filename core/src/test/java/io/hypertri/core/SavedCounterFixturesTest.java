package io.hypertri.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.hypertri.testing.Fixtures;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Counters saved by each release must open, and go on as if they had never been saved. */
class SavedCounterFixturesTest {
  private static final int SAVED_AT = 400;

  @ParameterizedTest
  @CsvSource({
    "format-1/priority, PRIORITY, false, false, 1",
    "format-1/htcount, HTCOUNT, false, false, 1",
    "format-1/htcount-p, HTCOUNT_P, false, false, 1",
    "format-1/exact, EXACT, false, false, 1",
    "format-1/patterns, PRIORITY, true, false, 1",
    "format-1/distinct, PRIORITY, false, true, 1",
    "format-1/exact-distinct-patterns, EXACT, true, true, 1",
    "format-1/replicas, HTCOUNT, false, false, 2"
  })
  void carriesOn(String name, Algorithm algorithm, boolean patterns, boolean distinct, int replicas)
      throws Exception {
    CounterOptions options =
        CounterOptions.builder()
            .algorithm(algorithm)
            .memory(200)
            .seed(3)
            .tau(0.99)
            .patterns(patterns)
            .distinct(distinct)
            .replicas(replicas)
            .build();
    List<Hyperedge> stream = stream();
    TriangleCounter undisturbed = TriangleCounter.create(options);
    stream.subList(0, SAVED_AT).forEach(undisturbed::add);

    byte[] saved = Files.readAllBytes(Fixtures.file("core", name + ".counter", undisturbed::save));
    TriangleCounter restored = TriangleCounter.restore(saved);
    assertThat(restored.options()).isEqualTo(options);
    assertThat(restored.counts()).isEqualTo(undisturbed.counts());

    stream.subList(SAVED_AT, stream.size()).forEach(undisturbed::add);
    stream.subList(SAVED_AT, stream.size()).forEach(restored::add);
    assertThat(restored.counts()).isEqualTo(undisturbed.counts());
  }

  /** The fixtures were made from this. It has labels, so that their hash cannot change unseen. */
  private static List<Hyperedge> stream() {
    Random random = new Random(9);
    return Stream.generate(
            () -> {
              String[] labels = new String[1 + random.nextInt(random.nextInt(8) == 0 ? 12 : 3)];
              for (int i = 0; i < labels.length; i++) {
                labels[i] = "é" + random.nextInt(30);
              }
              return Hyperedge.of(labels);
            })
        .limit(600)
        .toList();
  }
}
