package io.hypertri.core;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One report on one stream. Immutable. Do not implement it: it may gain methods. */
public interface Snapshot {
  /** Returns the name of the stream. */
  String stream();

  /** Returns the place of this snapshot among those of its stream, from 1. */
  long number();

  /** Returns the moment that the counts are as of: by the data under event time, else the clock. */
  Instant time();

  /** Returns the window that was counted, or nothing where counts are cumulative. */
  Optional<Window> window();

  /** Returns the counts. */
  Counts counts();

  /** Returns each estimate less that of the stream's previous snapshot, or less 0 in the first. */
  Map<Count, BigDecimal> growth();

  /** Returns how many hyperedges so far came after their boundary in event time had passed. */
  long late();

  /** Returns how many hyperedges so far were left out for their size. */
  long filtered();

  /** Returns whether the stream ends here, because the input ended or the stream expired. */
  boolean last();

  /** Returns the warnings of the counts, then those about the stream. */
  List<String> warnings();

  /**
   * A stretch of time.
   *
   * @param start its first moment
   * @param end the first moment after it
   */
  record Window(Instant start, Instant end) {}
}
