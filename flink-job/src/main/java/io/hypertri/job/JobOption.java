package io.hypertri.job;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.ConfigOptions.OptionBuilder;
import org.apache.flink.configuration.ConfigOptions.TypedConfigOptionBuilder;
import org.apache.flink.configuration.ReadableConfig;
import org.jspecify.annotations.Nullable;

/**
 * One option, which is both the flag {@code --name} and the Flink key {@code hypertri.name}.
 *
 * @param form what a value looks like, for the help and for errors
 */
record JobOption<T>(String name, String form, String help, ConfigOption<T> config) {
  static final String PREFIX = "hypertri.";

  private static final String SWITCH = "true|false";

  static <T> JobOption<T> of(
      String name,
      Function<OptionBuilder, TypedConfigOptionBuilder<T>> type,
      String form,
      @Nullable T byDefault,
      String help) {
    TypedConfigOptionBuilder<T> typed = type.apply(ConfigOptions.key(PREFIX + name));
    ConfigOption<T> config =
        byDefault == null ? typed.noDefaultValue() : typed.defaultValue(byDefault);
    return new JobOption<>(name, form, help, config.withDescription(help));
  }

  static JobOption<String> text(String name, String form, @Nullable String byDefault, String help) {
    return of(name, OptionBuilder::stringType, form, byDefault, help);
  }

  static JobOption<Integer> number(String name, int byDefault, String help) {
    return of(name, OptionBuilder::intType, "INTEGER", byDefault, help);
  }

  static JobOption<Boolean> onOff(String name, String help) {
    return of(name, OptionBuilder::booleanType, SWITCH, false, help);
  }

  static <E extends Enum<E>> JobOption<E> choice(String name, E byDefault, String help) {
    Class<E> type = byDefault.getDeclaringClass();
    String form =
        Arrays.stream(type.getEnumConstants()).map(E::toString).collect(Collectors.joining("|"));
    return of(name, key -> key.enumType(type), form, byDefault, help);
  }

  boolean isSwitch() {
    return form.equals(SWITCH);
  }

  /** The value that the user gave, if any. */
  Optional<T> given(ReadableConfig values) {
    try {
      return values.getOptional(config);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "--%s (%s) takes %s, not '%s'"
              .formatted(name, config.key(), form, values.toMap().get(config.key())),
          e);
    }
  }

  /** The value of an option that has a default. */
  T get(ReadableConfig values) {
    return given(values).orElse(config.defaultValue());
  }
}
