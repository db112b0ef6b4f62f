package io.hypertri.benchmarks;

import io.hypertri.core.CounterOptions;
import io.hypertri.core.Hyperedge;
import io.hypertri.core.TriangleCounter;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jol.info.GraphStats;

/** Runs a counter over a stream, and measures it. */
final class Runs {
  private static final double LEAST_SECONDS = 3;
  private static final int LEAST_RUNS = 3;

  private Runs() {}

  static TriangleCounter count(CounterOptions.Builder options, List<Hyperedge> stream) {
    TriangleCounter counter = TriangleCounter.create(options.build());
    for (Hyperedge hyperedge : stream) {
      counter.add(hyperedge);
    }
    return counter;
  }

  /** The median time over seeds, after leaving out the first third of the runs as warm-up. */
  static double seconds(CounterOptions.Builder options, List<Hyperedge> stream) {
    List<Double> times = new ArrayList<>();
    double total = 0;
    while (total < LEAST_SECONDS || times.size() < LEAST_RUNS) {
      long start = System.nanoTime();
      count(options.seed(times.size()), stream);
      times.add(secondsSince(start));
      total += times.get(times.size() - 1);
    }
    List<Double> warm = times.stream().skip(times.size() / 3).sorted().toList();
    return (warm.get((warm.size() - 1) / 2) + warm.get(warm.size() / 2)) / 2;
  }

  static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  /** The size of every object that these reach. */
  static long heapBytes(Object... roots) {
    return GraphStats.parseInstance(roots).totalSize();
  }
}
