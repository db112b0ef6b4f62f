package io.hypertri.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hypertri.testing.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;

/** What docker-compose.yml gives to its containers, read from the files themselves. */
final class ComposeFile {
  static final Path PATH = Tools.projectRoot().resolve("docker-compose.yml");

  private ComposeFile() {}

  static JsonNode services() {
    return yaml(PATH).path("services");
  }

  static List<String> command(String service) {
    return services().path(service).path("command").valueStream().map(JsonNode::asText).toList();
  }

  static Map<String, String> flinkConfig() {
    Map<String, String> config = new LinkedHashMap<>();
    yaml(Tools.projectRoot().resolve("conf/flink/config.yaml"))
        .forEachEntry((key, value) -> config.put(key, value.asText()));
    return config;
  }

  private static JsonNode yaml(Path file) {
    try {
      return new ObjectMapper().valueToTree(new Yaml().load(Files.readString(file)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
