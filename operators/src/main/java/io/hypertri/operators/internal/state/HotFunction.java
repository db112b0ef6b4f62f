package io.hypertri.operators.internal.state;

import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.operators.StreamingRuntimeContext;

/** A keyed function that works on {@link HotCopies}. It runs inside a {@link HotOperator}. */
@SuppressWarnings("NullAway.Init") // Flink ships a function first and starts it later.
public abstract class HotFunction<K, I, O, V extends HotCopy>
    extends KeyedProcessFunction<K, I, O> {
  private static final long serialVersionUID = 1L;

  /** Leaves the rest to the buffers of Kafka's clients, to checkpoints and to the collector. */
  private static final double DEFAULT_SHARE_OF_HEAP = 0.25;

  private final long hotBytes;
  private final double share;
  protected transient Subtask<K, O> subtask;
  protected transient HotCopies<K, V> copies;

  /**
   * Sets the bound on the copies.
   *
   * @param hotBytes the bound for all of a slot's operators, or 0 to go by the size of the heap
   * @param share this operator's part of that
   */
  protected HotFunction(long hotBytes, double share) {
    this.hotBytes = hotBytes;
    this.share = share;
  }

  /** Registers state and takes up what was restored. No key is current. */
  protected abstract void start() throws Exception;

  /** Makes the copy of the current key. */
  protected abstract V load(K key);

  /** Is told that the input has ended for good, which a stop with a savepoint is not. */
  protected void endInput() throws Exception {}

  final void start(Subtask<K, O> host) throws Exception {
    subtask = host;
    long bound = (long) (share * (hotBytes > 0 ? hotBytes : defaultHotBytes()));
    copies = new HotCopies<>(bound, this::load, host::select, getRuntimeContext().getMetricGroup());
    start();
  }

  private double defaultHotBytes() {
    int slots =
        ((StreamingRuntimeContext) getRuntimeContext())
            .getTaskManagerRuntimeInfo()
            .getConfiguration()
            .get(TaskManagerOptions.NUM_TASK_SLOTS);
    return DEFAULT_SHARE_OF_HEAP * (double) Runtime.getRuntime().maxMemory() / Math.max(1, slots);
  }
}
