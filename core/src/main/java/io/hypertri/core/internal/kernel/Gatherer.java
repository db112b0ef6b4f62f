package io.hypertri.core.internal.kernel;

import io.hypertri.core.internal.Draws;
import io.hypertri.core.internal.sample.Capacity;
import io.hypertri.core.internal.sample.Newcomer;
import io.hypertri.core.internal.sample.Sample;
import io.hypertri.core.internal.sample.VertexIndex;

/** Lists the entries that meet a newcomer, each once: all of them, or a random part. */
public final class Gatherer {
  private final Newcomer single = new Newcomer();
  private int[] entries = {};
  private long[] listed = {};
  private int count;

  /** For each known vertex of the newcomer, the chance that a holder is passed over. */
  private double[] misses = {};

  public int count() {
    return count;
  }

  public int entry(int index) {
    return entries[index];
  }

  /** Lists every neighbour below an entry. */
  public void all(Newcomer newcomer, Sample sample, int below) {
    clear(sample);
    for (int i = 0; i < newcomer.knownCount(); i++) {
      addHolders(sample.vertices(), newcomer.known(i), below);
    }
  }

  /**
   * Lists each vertex's holders independently: about {@code perVertex} of them at most, and about
   * {@code inAll} over all vertices. A neighbour with a large trace has many chances, which suits
   * its large terms.
   *
   * @return whether any list was thinned
   */
  public boolean thinned(
      Newcomer newcomer, Sample sample, double perVertex, double inAll, long key) {
    clear(sample);
    VertexIndex vertices = sample.vertices();
    misses = Capacity.atLeast(misses, newcomer.knownCount());
    double limit = limit(newcomer, vertices, perVertex, inAll);
    int draws = 0;
    for (int i = 0; i < newcomer.knownCount(); i++) {
      int vertex = newcomer.known(i);
      int degree = vertices.degree(vertex);
      if (degree <= limit) {
        misses[i] = 0;
        addHolders(vertices, vertex, Integer.MAX_VALUE);
        continue;
      }
      misses[i] = 1 - limit / degree;
      // The vertex alone has no other list to be found in, and is often repeated many times.
      int alone = sample.find(single.ofVertex(vertex, 1), Sample.ANY_TAG);
      if (alone != Sample.NONE) {
        add(alone);
      }
      double scale = 1 / Math.log(misses[i]);
      long h = -1;
      while ((h += 1 + (long) (Math.log(Draws.uniform(key, draws++)) * scale)) < degree) {
        add(vertices.holder(vertex, (int) h));
      }
    }
    return draws > 0;
  }

  /** Lowers the limit for a vertex until the lists, cut to it, add up to about the limit for all. */
  private static double limit(
      Newcomer newcomer, VertexIndex vertices, double perVertex, double inAll) {
    double limit = perVertex;
    while (limit > 1 && limit * newcomer.knownCount() > inAll) {
      double listed = 0;
      for (int i = 0; i < newcomer.knownCount(); i++) {
        listed += Math.min(vertices.degree(newcomer.known(i)), (int) limit);
      }
      if (listed <= inAll) {
        break;
      }
      limit = Math.max(1, limit * Math.min(0.8, inAll / listed));
    }
    return limit;
  }

  /** The chance that {@link #thinned} had of listing a neighbour. */
  public double probability(Neighbourhood around, int neighbour) {
    double miss = around.sizes[neighbour] == 1 ? 0 : 1;
    if (around.insideCount <= Long.SIZE) {
      for (long trace = around.traces[neighbour]; trace != 0; trace &= trace - 1) {
        miss *= misses[Long.numberOfTrailingZeros(trace)];
      }
      return 1 - miss;
    }
    for (int i = around.starts[neighbour]; i < around.starts[neighbour + 1]; i++) {
      miss *= around.vertices[i] < around.insideCount ? misses[around.vertices[i]] : 1;
    }
    return 1 - miss;
  }

  void clear(Sample sample) {
    for (int i = 0; i < count; i++) {
      listed[entries[i] >>> 6] = 0;
    }
    count = 0;
    listed = Capacity.atLeast(listed, (sample.limit() >>> 6) + 1L);
  }

  void addHolders(VertexIndex vertices, int vertex, int below) {
    for (int h = 0, degree = vertices.degreeBelow(vertex, below); h < degree; h++) {
      add(vertices.holder(vertex, h));
    }
  }

  void add(int entry) {
    if ((listed[entry >>> 6] & 1L << entry) == 0) {
      if (count == entries.length) {
        entries = Capacity.atLeast(entries, count + 1L);
      }
      listed[entry >>> 6] |= 1L << entry;
      entries[count++] = entry;
    }
  }
}
