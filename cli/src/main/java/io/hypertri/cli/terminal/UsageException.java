package io.hypertri.cli.terminal;

import java.util.function.Supplier;

/** Bad usage or input. The command prints the message and exits with status 2. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message);
  }

  public UsageException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Builds options from what the user typed, so that a builder's refusal is bad usage. */
  public static <T> T check(Supplier<T> build) {
    try {
      return build.get();
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    }
  }
}
