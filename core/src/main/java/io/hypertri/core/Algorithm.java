package io.hypertri.core;

import java.util.Locale;

/** How a counter decides what to keep. */
public enum Algorithm {
  /** Weighted threshold sampling: the least error for a budget, with an interval on each count. */
  PRIORITY,
  /** The reservoir of Meng et al., their Algorithm 1. */
  HTCOUNT,
  /** The partitioned reservoir of Meng et al., their Algorithm 2. */
  HTCOUNT_P,
  /** Keeps every different hyperedge, whatever the budget. */
  EXACT;

  /** Returns the name used in options and snapshots, such as {@code htcount-p}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
