package io.hypertri.core;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What to count and how. Immutable; made by {@link #builder()}. */
public final class CounterOptions implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The least budget: three hyperedges of one vertex. */
  private static final int MIN_MEMORY = 3;

  /** The greatest budget, which keeps the sample within the reach of an int index. */
  private static final int MAX_MEMORY = 1 << 28;

  /** Each subset and each replica costs a pass over a newcomer's neighbours. */
  private static final int MAX_PARTS = 256;

  private final Algorithm algorithm;
  private final int memory;
  private final long seed;
  private final Triangles triangles;
  private final boolean patterns;
  private final boolean distinct;
  private final int replicas;
  private final double effort;
  private final @Nullable Double tau;
  private final int maxSubsets;

  private CounterOptions(Builder builder) {
    algorithm = builder.algorithm;
    memory = builder.memory;
    seed = builder.seed;
    triangles = builder.triangles;
    patterns = builder.patterns;
    distinct = builder.distinct;
    replicas = builder.replicas;
    effort = builder.effort;
    tau = builder.tau;
    maxSubsets = builder.maxSubsets;
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts from these options. */
  public Builder toBuilder() {
    Builder builder = builder().algorithm(algorithm).memory(memory).seed(seed).triangles(triangles);
    builder.tau = tau;
    return builder
        .patterns(patterns)
        .distinct(distinct)
        .replicas(replicas)
        .effort(effort)
        .maxSubsets(maxSubsets);
  }

  /** Returns the value of {@link Builder#algorithm}. */
  public Algorithm algorithm() {
    return algorithm;
  }

  /** Returns the value of {@link Builder#memory}. */
  public int memory() {
    return memory;
  }

  /** Returns the value of {@link Builder#seed}. */
  public long seed() {
    return seed;
  }

  /** Returns the value of {@link Builder#triangles}. */
  public Triangles triangles() {
    return triangles;
  }

  /** Returns the value of {@link Builder#patterns}. */
  public boolean patterns() {
    return patterns;
  }

  /** Returns the value of {@link Builder#distinct}. */
  public boolean distinct() {
    return distinct;
  }

  /** Returns the value of {@link Builder#replicas}. */
  public int replicas() {
    return replicas;
  }

  /** Returns the value of {@link Builder#effort}. */
  public double effort() {
    return effort;
  }

  /** Returns the value of {@link Builder#tau}, or else the paper's for this budget. */
  public double tau() {
    if (tau != null) {
      return tau;
    }
    double[] byFourfoldBudget = {0.85, 0.9, 0.95, 0.975, 0.99};
    int log2 = 31 - Integer.numberOfLeadingZeros(memory);
    return byFourfoldBudget[Math.max(0, Math.min(4, (log2 - 10) / 2))];
  }

  /** Returns the value of {@link Builder#maxSubsets}. */
  public int maxSubsets() {
    return maxSubsets;
  }

  /** Returns the counts that these options give, in the order of {@link Count}. */
  public List<Count> counts() {
    return Arrays.stream(Count.values()).filter(this::gives).toList();
  }

  private boolean gives(Count count) {
    return switch (count) {
      case INNER, HYBRID, OUTER -> triangles != Triangles.EDGE;
      case CONNECTED_PAIRS, CCC, TCC, TTC, TTT -> triangles != Triangles.VERTEX;
      default -> patterns;
    };
  }

  private List<Object> values() {
    return List.of(
        algorithm,
        memory,
        seed,
        triangles,
        patterns,
        distinct,
        replicas,
        effort,
        tau(),
        maxSubsets);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CounterOptions that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return "CounterOptions" + values();
  }

  /** Collects options. {@link #build} checks them. */
  public static final class Builder {
    private Algorithm algorithm = Algorithm.PRIORITY;
    private int memory = 65_536;
    private long seed = 1;
    private Triangles triangles = Triangles.ALL;
    private boolean patterns;
    private boolean distinct;
    private int replicas = 1;
    private double effort = 8;
    private @Nullable Double tau;
    private int maxSubsets = 10;

    private Builder() {}

    /** Sets the algorithm; {@link Algorithm#PRIORITY} by default. */
    public Builder algorithm(Algorithm algorithm) {
      this.algorithm = Objects.requireNonNull(algorithm, "algorithm");
      return this;
    }

    /** Sets the budget of each replica in vertex slots; 65,536 by default. */
    public Builder memory(int slots) {
      this.memory = slots;
      return this;
    }

    /** Sets the seed, 1 by default. The same seed and order of input give the same numbers. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Sets the family of triangles to count; both by default. */
    public Builder triangles(Triangles triangles) {
      this.triangles = Objects.requireNonNull(triangles, "triangles");
      return this;
    }

    /** Sets whether the 20 patterns and {@link Count#REPEATED} are counted too; off by default. */
    public Builder patterns(boolean patterns) {
      this.patterns = patterns;
      return this;
    }

    /** Sets whether equal hyperedges count as one; off by default. */
    public Builder distinct(boolean distinct) {
      this.distinct = distinct;
      return this;
    }

    /** Sets how many independent estimators are averaged; 1 by default. */
    public Builder replicas(int replicas) {
      this.replicas = replicas;
      return this;
    }

    /** Sets how much work {@link Algorithm#PRIORITY} spends to lower its error; 8 by default. */
    public Builder effort(double effort) {
      this.effort = effort;
      return this;
    }

    /** Sets the use of the budget under which {@link Algorithm#HTCOUNT_P} opens a subset. */
    public Builder tau(double tau) {
      this.tau = tau;
      return this;
    }

    /** Sets the most subsets that {@link Algorithm#HTCOUNT_P} opens; 10 by default. */
    public Builder maxSubsets(int maxSubsets) {
      this.maxSubsets = maxSubsets;
      return this;
    }

    /**
     * Checks the options and freezes them.
     *
     * @throws IllegalArgumentException naming the option at fault and its mend
     */
    public CounterOptions build() {
      checkRange("memory", memory, MIN_MEMORY, MAX_MEMORY);
      checkRange("replicas", replicas, 1, MAX_PARTS);
      checkRange("max-subsets", maxSubsets, 1, MAX_PARTS);
      check(effort >= 1 && Double.isFinite(effort), "effort must be 1 or more, not " + effort);
      check(tau == null || (tau > 0 && tau <= 1), "tau must be above 0 and at most 1, not " + tau);
      check(
          !patterns || triangles != Triangles.VERTEX,
          "patterns are hyper-edge triangles; set triangles to all or edge");
      check(
          replicas == 1 || algorithm != Algorithm.EXACT,
          "replicas of exact would all be the same; leave replicas at 1");
      check(
          !distinct || algorithm == Algorithm.PRIORITY || algorithm == Algorithm.EXACT,
          "distinct cannot be unbiased with "
              + algorithm
              + ": a reservoir cannot tell a repeat of a hyperedge it has dropped from a new one;"
              + " use priority or exact");
      return new CounterOptions(this);
    }

    private static void checkRange(String name, int value, int min, int max) {
      check(
          value >= min && value <= max,
          name + " must be from " + min + " to " + max + ", not " + value);
    }

    private static void check(boolean holds, String message) {
      if (!holds) {
        throw new IllegalArgumentException(message);
      }
    }
  }
}
