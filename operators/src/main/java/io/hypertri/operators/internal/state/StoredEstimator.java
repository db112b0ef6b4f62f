package io.hypertri.operators.internal.state;

import io.hypertri.core.CounterOptions;
import io.hypertri.core.Hyperedge;
import io.hypertri.core.internal.Estimator;
import io.hypertri.core.internal.StateReader;
import io.hypertri.core.internal.StateWriter;
import io.hypertri.core.internal.Tally;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.jspecify.annotations.Nullable;

/**
 * An estimator in keyed state, read when it is first needed. Its pages are the entries of a map, so
 * that a flush writes only those that changed. The rest is block {@code h}:
 *
 * <pre>
 * | hyperedges taken: 8 | the estimator's header: bytes |
 * </pre>
 */
public final class StoredEstimator implements HotCopy {
  private static final char KIND = 'h';
  private static final int VERSION = 1;
  private static final int OWN_BYTES = 48;

  private final Store store;
  private final int part;
  private @Nullable Estimator estimator;
  private long position;
  private boolean mayBeStored;
  private boolean changed;

  /** The state of all the estimators of a subtask. */
  public static final class Store {
    private final CounterOptions options;
    private final int shards;
    private final ValueState<byte[]> header;
    private final MapState<Integer, byte[]> pages;

    public Store(RuntimeContext context, CounterOptions options, int shards) {
      this.options = options;
      this.shards = shards;
      header = context.getState(BlockSerializer.valueState("estimator"));
      pages = context.getMapState(BlockSerializer.mapState("pages", IntSerializer.INSTANCE));
    }
  }

  /**
   * Stands for the estimator of the current key.
   *
   * @param part its replica times the number of shards, plus its shard
   * @param mayBeStored false saves a look into the state
   */
  public StoredEstimator(Store store, int part, boolean mayBeStored) {
    this.store = store;
    this.part = part;
    this.mayBeStored = mayBeStored;
  }

  /** Takes the hyperedge that the timeline has put at a position. */
  public void add(Hyperedge hyperedge, long at) {
    at(at).add(hyperedge);
    position++;
    changed = true;
  }

  public Tally tally(long at) {
    return at(at).tally();
  }

  /** Frees the state and starts again from nothing. */
  public void reset() {
    if (mayBeStored) {
      store.header.clear();
      store.pages.clear();
    }
    estimator = null;
    position = 0;
    mayBeStored = false;
    changed = false;
  }

  @Override
  public long heapBytes() {
    return OWN_BYTES + (estimator == null ? 0 : estimator.heapBytes());
  }

  @Override
  public void flush() throws Exception {
    if (estimator == null || !changed) {
      return;
    }
    estimator.drainChangedPages((page, bytes) -> StateAccess.write(() -> writePage(page, bytes)));
    store.header.update(
        new StateWriter(KIND, VERSION).putLong(position).putBytes(estimator.header()).finish());
    mayBeStored = true;
    changed = false;
  }

  private void writePage(int page, byte @Nullable [] bytes) throws Exception {
    if (bytes == null) {
      store.pages.remove(page);
    } else {
      store.pages.put(page, bytes);
    }
  }

  private Estimator at(long expected) {
    if (estimator == null) {
      estimator = StateAccess.read(this::load);
    }
    if (position != expected) {
      throw StateAccess.fatal(
          new IllegalStateException(
              "an estimator has taken "
                  + position
                  + " hyperedges of its stream, not "
                  + expected
                  + "; restore a savepoint that has the state of all of hypertri's operators"));
    }
    return estimator;
  }

  private Estimator load() throws Exception {
    int replica = part / store.shards;
    int shard = part % store.shards;
    byte[] block = mayBeStored ? store.header.value() : null;
    if (block == null) {
      mayBeStored = false;
      return Estimator.create(store.options, replica, shard, store.shards);
    }
    StateReader in = new StateReader(block, KIND, VERSION, "saved estimator");
    position = in.getLong();
    byte[] header = in.getBytes();
    in.finish();
    return Estimator.restore(
        store.options, replica, shard, store.shards, header, store.pages.entries());
  }
}
