package io.hypertri.job;

import java.util.List;
import org.apache.flink.configuration.Configuration;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The job's command line: each flag sets its Flink key. */
final class Flags {
  private Flags() {}

  static Configuration parse(List<String> arguments) {
    Configuration given = new Configuration();
    try {
      for (OptionSpec flag :
          commandLine().parseArgs(arguments.toArray(String[]::new)).matchedOptions()) {
        given.setString(JobOption.PREFIX + flag.longestName().substring(2), flag.getValue());
      }
      return given;
    } catch (UnmatchedArgumentException e) {
      throw unknown(e);
    } catch (ParameterException e) {
      throw new IllegalArgumentException(e.getMessage() + "; --help lists the options");
    }
  }

  /** Shows a flag's name but no value: someone may have tried to pass a password this way. */
  private static IllegalArgumentException unknown(UnmatchedArgumentException e) {
    String first = e.getUnmatched().get(0);
    if (!first.startsWith("-")) {
      return new IllegalArgumentException(
          "an argument belongs to no option; --help lists the options");
    }
    List<String> near = e.getSuggestions();
    return new IllegalArgumentException(
        "there is no option "
            + first.split("=", 2)[0]
            + (near.isEmpty() ? "" : " (near it: " + String.join(", ", near) + ")")
            + "; --help lists the options, and Flink's own go before the jar");
  }

  static String help() {
    return commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  private static CommandLine commandLine() {
    CommandSpec spec = CommandSpec.create();
    spec.usageMessage()
        .customSynopsis("flink run [FLINK OPTIONS] hypertri-job.jar [OPTIONS]")
        .description(
            "Counts the triangles of the hyperedges on a Kafka topic.",
            "Each --option is also the Flink key hypertri.option; the flag wins.",
            "")
        .sortOptions(false)
        .longOptionsMaxWidth(30)
        .width(100)
        .footer(
            "",
            "Example:",
            "  flink run -d -Dexecution.checkpointing.dir=file:///var/flink hypertri-job.jar \\",
            "    --bootstrap-servers kafka:9092 --memory 262144 --interval 1m");
    for (JobOption<?> option : JobOptions.ALL) {
      OptionSpec.Builder flag =
          OptionSpec.builder("--" + option.name())
              .type(String.class)
              .paramLabel(option.form())
              .description(description(option));
      spec.addOption((option.isSwitch() ? flag.arity("0..1").fallbackValue("true") : flag).build());
    }
    return new CommandLine(spec).setExpandAtFiles(false);
  }

  private static String description(JobOption<?> option) {
    boolean shown = option.config().hasDefaultValue() && !option.isSwitch();
    return option.help() + (shown ? " Default: " + option.config().defaultValue() + "." : "");
  }
}
