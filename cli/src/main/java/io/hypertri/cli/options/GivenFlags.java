package io.hypertri.cli.options;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Tells the flags that were typed from those left at their defaults. */
final class GivenFlags {
  private GivenFlags() {}

  static Map<String, String> of(CommandSpec mixin) {
    Map<String, String> given = new LinkedHashMap<>();
    for (OptionSpec option : mixin.options()) {
      if (!option.originalStringValues().isEmpty()) {
        Object value = option.getValue();
        given.put(option.longestName().substring("--".length()), value.toString());
      }
    }
    return given;
  }
}
