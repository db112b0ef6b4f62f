package io.hypertri.system;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** The one patience of all waits: long enough for a crowded machine, since a pass never waits. */
final class Await {
  static final Duration PATIENCE =
      Duration.ofSeconds(Long.getLong("hypertri.patience.seconds", 120));

  private Await() {}

  static ConditionFactory that(String what) {
    return Awaitility.await(what)
        .atMost(PATIENCE)
        .pollInSameThread()
        .dontCatchUncaughtExceptions()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(200));
  }
}
