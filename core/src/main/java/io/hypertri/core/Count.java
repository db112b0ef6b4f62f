package io.hypertri.core;

import java.util.Locale;

/**
 * What is counted. A pair of hyperedges that meet is C if one contains the other, and T otherwise.
 *
 * <p>In a pattern each hyperedge has a digit: 2 if it has a vertex of its own, plus 1 if the other
 * two share a vertex that it lacks.
 */
public enum Count {
  /** Vertex triples within one hyperedge. */
  INNER,
  /** Vertex triples within one hyperedge, of which a second holds just two. */
  HYBRID,
  /** Vertex triples whose three pairs lie in three hyperedges, none holding the whole triple. */
  OUTER,
  /** Pairs of hyperedges that share a vertex. */
  CONNECTED_PAIRS,
  /** Hyper-edge triangles with three C pairs. */
  CCC,
  /** Hyper-edge triangles with two C pairs. */
  TCC,
  /** Hyper-edge triangles with one C pair. */
  TTC,
  /** Hyper-edge triangles with no C pair. */
  TTT,
  /** Digits 012, with a vertex in all three. */
  PATTERN_1,
  /** Digits 022, with a vertex in all three. */
  PATTERN_2,
  /** Digits 122, with a vertex in all three. */
  PATTERN_3,
  /** Digits 011, with a vertex in all three. */
  PATTERN_4,
  /** Digits 112, with a vertex in all three. */
  PATTERN_5,
  /** Digits 023, with a vertex in all three. */
  PATTERN_6,
  /** Digits 013, with a vertex in all three. */
  PATTERN_7,
  /** Digits 123, with a vertex in all three. */
  PATTERN_8,
  /** Digits 222, with a vertex in all three. */
  PATTERN_9,
  /** Digits 223, with a vertex in all three. */
  PATTERN_10,
  /** Digits 033, with a vertex in all three. */
  PATTERN_11,
  /** Digits 233, with a vertex in all three. */
  PATTERN_12,
  /** Digits 111, with a vertex in all three. */
  PATTERN_13,
  /** Digits 113, with a vertex in all three. */
  PATTERN_14,
  /** Digits 133, with a vertex in all three. */
  PATTERN_15,
  /** Digits 333, with a vertex in all three. */
  PATTERN_16,
  /** Digits 111, with no vertex in all three. */
  PATTERN_17,
  /** Digits 113, with no vertex in all three. */
  PATTERN_18,
  /** Digits 133, with no vertex in all three. */
  PATTERN_19,
  /** Digits 333, with no vertex in all three. */
  PATTERN_20,
  /** Hyper-edge triangles with two or three equal hyperedges, which have no pattern. */
  REPEATED;

  /** Returns the name used in snapshots, such as {@code connected_pairs}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
