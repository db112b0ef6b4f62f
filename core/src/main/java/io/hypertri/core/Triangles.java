package io.hypertri.core;

import java.util.Locale;

/** Which family of triangles to count. Leaving one out skips its work. */
public enum Triangles {
  /** Both families. */
  ALL,
  /** Hyper-vertex triangles: inner, hybrid and outer. */
  VERTEX,
  /** Hyper-edge triangles: the four classes, connected pairs and any patterns. */
  EDGE;

  /** Returns the name used in options, such as {@code vertex}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
