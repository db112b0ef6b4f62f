package io.hypertri.connectors.kafka;

import java.util.Locale;

/** Where a job with no saved state starts to read. A restored one goes on where it stopped. */
public enum Start {
  EARLIEST,
  LATEST;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
