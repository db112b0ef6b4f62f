package io.hypertri.cli.kafka;

import java.util.concurrent.locks.LockSupport;

/** Holds a loop to a rate. */
final class Pace {
  /** After a stall, only this much of the lost time is made up in a burst. */
  private static final double MAX_BACKLOG_NANOS = 1e9;

  private final double nanosPerStep;
  private final long start = System.nanoTime();
  private double due;

  /** An infinite rate never waits. */
  Pace(double stepsPerSecond) {
    nanosPerStep = 1e9 / stepsPerSecond;
  }

  void awaitTurn() {
    if (nanosPerStep == 0) {
      return;
    }
    due = Math.max(due, elapsed() - MAX_BACKLOG_NANOS);
    while (elapsed() < due) {
      LockSupport.parkNanos((long) (due - elapsed()));
    }
    due += nanosPerStep;
  }

  private double elapsed() {
    return (double) (System.nanoTime() - start);
  }
}
