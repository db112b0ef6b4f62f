package io.hypertri.connectors.kafka;

import java.util.Locale;

/** How often a snapshot or a rejected record can appear after a fault. Counts are right in both. */
public enum Delivery {
  EXACTLY_ONCE,
  AT_LEAST_ONCE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
