package io.hypertri.benchmarks;

import io.hypertri.core.Hyperedge;
import io.hypertri.core.internal.kernel.Closures;
import io.hypertri.core.internal.kernel.Kernel;
import io.hypertri.core.internal.kernel.Scope;
import io.hypertri.core.internal.sample.Sample;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The kernel's time for one newcomer against a full sample of 16,384 slots, with no thinning. */
@State(org.openjdk.jmh.annotations.Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class KernelBenchmark {
  private static final int SLOTS = 16_384;

  @Param({"sparse", "dense", "large"})
  public String shape = "";

  @Param({"vertex", "edge", "patterns"})
  public String counts = "";

  private final Sample sample = new Sample();
  private List<Hyperedge> stream = List.of();
  private Scope scope = new Scope(true, true, false);
  private int next;

  @Setup
  public void fillSample() {
    stream =
        switch (shape) {
          case "sparse" -> Synthetic.skewed(20_000, 1_000_000);
          case "dense" -> Synthetic.uniform(20_000, 12, 500, false);
          default -> Synthetic.uniform(2000, 150, 1000, false);
        };
    scope = new Scope(counts.equals("vertex"), !counts.equals("vertex"), counts.equals("patterns"));
    while (sample.slots() < SLOTS) {
      sample.add(stream.get(next++), 0);
    }
    stream = stream.subList(next, stream.size());
  }

  @Benchmark
  public Closures closeOneNewcomer() {
    next = (next + 1) % stream.size();
    Kernel kernel = Kernel.ofThisThread();
    kernel.gatherer.all(kernel.newcomer.of(stream.get(next), sample), sample, Integer.MAX_VALUE);
    kernel.around.start(kernel.newcomer, sample);
    for (int n = 0; n < kernel.gatherer.count(); n++) {
      kernel.around.add(sample, kernel.gatherer.entry(n), 1, 0);
    }
    return kernel.count(scope, false);
  }
}
