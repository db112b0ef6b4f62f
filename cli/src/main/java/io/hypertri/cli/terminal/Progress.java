package io.hypertri.cli.terminal;

import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A line that shows how far long work has come. Its setters are cheap enough for each record. */
public final class Progress implements AutoCloseable {
  /** Work that ends sooner needs no progress line. */
  private static final long FIRST_MILLIS = 500;

  private static final long PERIOD_MILLIS = 200;
  private static final int BAR_WIDTH = 20;

  private final Terminal terminal;
  private final String label;
  private final long startNanos = System.nanoTime();
  private final AtomicLong fractionBits = new AtomicLong(Double.doubleToRawLongBits(Double.NaN));
  private final AtomicLong hyperedges = new AtomicLong();
  private @Nullable Timer timer;

  Progress(Terminal terminal, String label) {
    this.terminal = terminal;
    this.label = label;
  }

  /** Sets the share of the work that is done, or NaN if that is not known. */
  public void done(double fraction) {
    fractionBits.setOpaque(Double.doubleToRawLongBits(fraction));
  }

  /** Sets the number of hyperedges so far. */
  public void count(long count) {
    hyperedges.setOpaque(count);
  }

  synchronized void start() {
    TimerTask task =
        new TimerTask() {
          @Override
          public void run() {
            draw();
          }
        };
    timer = new Timer("progress", true);
    timer.schedule(task, FIRST_MILLIS, PERIOD_MILLIS);
  }

  private synchronized void draw() {
    if (timer != null) {
      terminal.showStatus(line((System.nanoTime() - startNanos) / 1_000_000_000));
    }
  }

  String line(long seconds) {
    StringBuilder line = new StringBuilder(label);
    double fraction = Math.min(1, Double.longBitsToDouble(fractionBits.get()));
    if (fraction >= 0) {
      int filled = (int) (fraction * BAR_WIDTH);
      line.append(" [").append("#".repeat(filled)).append("-".repeat(BAR_WIDTH - filled));
      line.append("] ").append((int) (100 * fraction)).append('%');
    }
    if (hyperedges.get() > 0) {
      line.append(String.format(Locale.ROOT, "  %,d hyperedges", hyperedges.get()));
    }
    return line.append("  ").append(seconds).append(" s").toString();
  }

  @Override
  public synchronized void close() {
    if (timer != null) {
      timer.cancel();
      timer = null;
      terminal.clearStatus();
    }
  }
}
