package io.hypertri.cli.output;

import io.hypertri.core.Snapshot;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Shows snapshots as they come. Not thread-safe. */
public interface SnapshotPrinter {
  /** Shows a snapshot, which under {@code --runs} is the last of a run. */
  void print(Snapshot snapshot, @Nullable Run run);

  default void print(Snapshot snapshot) {
    print(snapshot, null);
  }

  /** Writes what had to wait for the end. */
  default void finish() {}

  /** Gives a printer that hands each call to this one and then to {@code next}. */
  default SnapshotPrinter and(SnapshotPrinter next) {
    SnapshotPrinter first = this;
    return new SnapshotPrinter() {
      @Override
      public void print(Snapshot snapshot, @Nullable Run run) {
        first.print(snapshot, run);
        next.print(snapshot, run);
      }

      @Override
      public void finish() {
        first.finish();
        next.finish();
      }
    };
  }

  /**
   * One of several runs over the same input.
   *
   * @param nanos the time of counting alone
   */
  record Run(long seed, long nanos) {
    public BigDecimal seconds() {
      return BigDecimal.valueOf(nanos, 9).setScale(6, RoundingMode.HALF_UP);
    }
  }
}
