package io.hypertri.cli.kafka;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * Undoes steps in reverse order, at the end of a block or on Ctrl-C. A signal waits for the step
 * that is under way and forbids the next, so nothing starts after its folder has been removed.
 */
final class Cleanup implements AutoCloseable {
  private final Deque<AutoCloseable> undoing = new ArrayDeque<>();
  private final Thread hook = new Thread(this::onSignal, "cleanup");
  private final Consumer<String> warnings;
  private volatile boolean signalled;

  /** How to undo a step. */
  interface Undo<T> {
    void undo(T made) throws Exception;
  }

  Cleanup(Consumer<String> warnings) {
    this.warnings = warnings;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  synchronized <T> T open(Callable<T> step, Undo<T> undo) throws Exception {
    if (signalled) {
      throw new CancellationException();
    }
    T made = step.call();
    undoing.push(() -> undo.undo(made));
    return made;
  }

  /** Whether the process is ending, in which case failures are only the sound of that. */
  boolean signalled() {
    return signalled;
  }

  private void onSignal() {
    signalled = true;
    undoAll();
  }

  private synchronized void undoAll() {
    while (!undoing.isEmpty()) {
      try {
        undoing.pop().close();
      } catch (Exception e) {
        warnings.accept("while stopping: " + e);
      }
    }
  }

  @Override
  public void close() {
    undoAll();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyEnding) {
      signalled = true;
    }
  }
}
