package io.hypertri.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** What makes every command parse its flags and show its help alike. */
final class Conventions {
  private static final int HELP_WIDTH = 100;
  private static final int FLAG_WIDTH = 28;

  private Conventions() {}

  static void apply(CommandLine command) {
    // A file may be called @data.txt.
    command.setExpandAtFiles(false);
    CommandSpec spec = command.getCommandSpec();
    for (OptionSpec option : spec.options()) {
      for (Class<?> type : option.auxiliaryTypes()) {
        if (type.isEnum()) {
          convertByName(command, type);
        }
      }
    }
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.usageMessage()
        .width(HELP_WIDTH)
        .longOptionsMaxWidth(FLAG_WIDTH)
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .descriptionHeading("%n")
        .parameterListHeading("%n")
        .optionListHeading("%nOptions:%n")
        .commandListHeading("%nCommands:%n")
        .footerHeading("%nExamples:%n");
    command.getSubcommands().values().forEach(Conventions::apply);
  }

  /** Picocli's own refusal would list each value twice, once as its Java name. */
  private static <T> void convertByName(CommandLine command, Class<T> type) {
    List<T> values = Arrays.asList(type.getEnumConstants());
    command.registerConverter(
        type,
        text -> {
          for (T value : values) {
            if (name(value).equalsIgnoreCase(text)) {
              return value;
            }
          }
          String names = values.stream().map(Conventions::name).collect(Collectors.joining(", "));
          throw new TypeConversionException("'" + text + "' is not one of " + names);
        });
  }

  private static String name(Object constant) {
    return constant.toString().toLowerCase(Locale.ROOT);
  }
}
