package io.hypertri.operators.internal.state;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.jspecify.annotations.Nullable;

/**
 * The hot copies of one subtask, bounded by bytes. A write to RocksDB for each record would cost
 * several times all the rest, so a copy is written only at a checkpoint or when it is evicted.
 */
public final class HotCopies<K, V extends HotCopy> {
  /** The map's node, the slot and a key of ordinary length. */
  private static final int BYTES_PER_SLOT = 200;

  private final Map<K, Slot<V>> slots = new LinkedHashMap<>(16, 0.75f, true);
  private final long maxBytes;
  private final Function<K, V> load;
  private final Consumer<K> select;
  private final Counter evictions;
  private long bytes;
  private @Nullable K hottestKey;
  private @Nullable Slot<V> hottest;

  private static final class Slot<V> {
    final V copy;
    long bytes;
    boolean dirty;

    Slot(V copy) {
      this.copy = copy;
    }
  }

  /** Something done to a copy. */
  public interface Change<V> {
    /** Does it, and says whether the copy lives on. If not, it has cleared its own state. */
    boolean apply(V copy) throws Exception;
  }

  /**
   * Starts with no copy.
   *
   * @param load makes the copy of the current key
   * @param select makes a key the current one
   */
  public HotCopies(long maxBytes, Function<K, V> load, Consumer<K> select, MetricGroup operator) {
    this.maxBytes = maxBytes;
    this.load = load;
    this.select = select;
    MetricGroup metrics = operator.addGroup("hypertri_hot");
    metrics.gauge("bytes", () -> bytes);
    evictions = metrics.counter("evictions");
  }

  /** Changes the copy of the current key. That copy stays even if it alone is over the bound. */
  public void change(K key, Change<V> change) throws Exception {
    Slot<V> slot = hottest != null && key.equals(hottestKey) ? hottest : warm(key);
    slot.dirty = true;
    boolean lives = change.apply(slot.copy);
    long size = lives ? BYTES_PER_SLOT + slot.copy.heapBytes() : 0;
    bytes += size - slot.bytes;
    slot.bytes = size;
    if (!lives) {
      slots.remove(key);
      hottest = null;
    } else if (bytes > maxBytes && slots.size() > 1) {
      evict();
      select.accept(key);
    }
  }

  /** Writes every changed copy. The current key is lost. */
  public void flush() throws Exception {
    for (Map.Entry<K, Slot<V>> entry : slots.entrySet()) {
      flush(entry);
    }
  }

  private Slot<V> warm(K key) {
    Slot<V> slot = slots.computeIfAbsent(key, absent -> new Slot<>(load.apply(absent)));
    hottestKey = key;
    hottest = slot;
    return slot;
  }

  private void evict() throws Exception {
    Iterator<Map.Entry<K, Slot<V>>> coldestFirst = slots.entrySet().iterator();
    while (bytes > maxBytes && slots.size() > 1) {
      Map.Entry<K, Slot<V>> entry = coldestFirst.next();
      flush(entry);
      bytes -= entry.getValue().bytes;
      coldestFirst.remove();
      evictions.inc();
    }
  }

  private void flush(Map.Entry<K, Slot<V>> entry) throws Exception {
    Slot<V> slot = entry.getValue();
    if (slot.dirty) {
      select.accept(entry.getKey());
      slot.copy.flush();
      slot.dirty = false;
      // Writing lets a copy drop what it held only until then.
      long size = BYTES_PER_SLOT + slot.copy.heapBytes();
      bytes += size - slot.bytes;
      slot.bytes = size;
    }
  }
}
