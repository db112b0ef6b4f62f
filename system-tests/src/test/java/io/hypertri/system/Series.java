package io.hypertri.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.hypertri.testing.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;

/** Compares the snapshots of a job with those expected, and holds each to the JSON Schema. */
final class Series {
  private static final Schema SCHEMA = schema();

  /** Shards add the same terms in another order, and the last printed digit can then differ. */
  private static final Comparator<JsonNode> UP_TO_ROUNDING =
      (a, b) -> {
        boolean estimate =
            a.isNumber() && b.isNumber() && !(a.isIntegralNumber() && b.isIntegralNumber());
        double slack = 1e-9 * Math.abs(a.asDouble());
        return a.equals(b) || (estimate && Math.abs(a.asDouble() - b.asDouble()) <= slack) ? 0 : 1;
      };

  private Series() {}

  /** Each snapshot once, in order, and with the same digits, whatever the clock said. */
  static void assertSame(List<JsonNode> actual, List<JsonNode> expected) {
    assertSame(actual, expected, "");
  }

  /** The same, but up to rounding if these options have shards. */
  static void assertSame(List<JsonNode> actual, List<JsonNode> expected, String options) {
    assertThat(expected).isNotEmpty();
    assertThat(positions(actual)).isEqualTo(positions(expected));
    for (int i = 0; i < expected.size(); i++) {
      assertThat(SCHEMA.validate(actual.get(i))).isEmpty();
      JsonNode got = timeless(actual.get(i));
      JsonNode wanted = timeless(expected.get(i));
      if (!options.contains("--shards") || !got.equals(UP_TO_ROUNDING, wanted)) {
        assertThat(got.toPrettyString()).isEqualTo(wanted.toPrettyString());
      }
    }
  }

  static List<String> field(List<JsonNode> snapshots, String name) {
    return snapshots.stream().map(snapshot -> snapshot.path(name).asText()).toList();
  }

  private static List<String> positions(List<JsonNode> snapshots) {
    return snapshots.stream()
        .map(s -> s.path("stream") + " #" + s.path("snapshot") + " at " + s.path("hyperedges"))
        .toList();
  }

  private static JsonNode timeless(JsonNode snapshot) {
    return snapshot.<ObjectNode>deepCopy().without("time");
  }

  private static Schema schema() {
    try {
      return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
          .getSchema(Files.readString(Tools.projectRoot().resolve("conf/snapshot.schema.json")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
