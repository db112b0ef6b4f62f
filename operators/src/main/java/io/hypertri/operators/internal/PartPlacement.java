package io.hypertri.operators.internal;

import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.util.MathUtils;

/**
 * Spreads the parts of a stream evenly over Flink's key groups. Left to chance, two shards on two
 * subtasks would share one of them half of the time.
 *
 * <p>A key depends on the maximum parallelism, which a savepoint fixes, and not on the parallelism,
 * so it stays the same through rescaling. Saved state is found by it: the rule cannot change.
 */
final class PartPlacement {
  private PartPlacement() {}

  static PartKey[] keys(String stream, int parts, int keyGroups) {
    int streamHash = MathUtils.murmurHash(stream.hashCode());
    int firstBlock = streamHash % parts;
    int offset = streamHash / parts % Math.max(1, keyGroups / parts);
    PartKey[] keys = new PartKey[parts];
    for (int part = 0; part < parts; part++) {
      // Block b is the key groups that subtask b has when the parallelism equals the parts.
      int block = (firstBlock + part) % parts;
      int keyGroup = ((block * keyGroups + parts - 1) / parts + offset) % keyGroups;
      keys[part] = new PartKey(stream, part, hashIn(keyGroup, keyGroups, streamHash));
    }
    return keys;
  }

  /** Searches from the stream's own hash, so that keys of one group still differ in a hash map. */
  private static int hashIn(int keyGroup, int keyGroups, int from) {
    int hash = from;
    while (KeyGroupRangeAssignment.computeKeyGroupForKeyHash(hash, keyGroups) != keyGroup) {
      hash++;
    }
    return hash;
  }
}
