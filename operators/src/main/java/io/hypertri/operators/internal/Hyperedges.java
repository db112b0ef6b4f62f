package io.hypertri.operators.internal;

import io.hypertri.core.Hyperedge;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A hyperedge between operators: its size in 4 bytes, then 8 for each vertex id. */
final class Hyperedges {
  private Hyperedges() {}

  static void write(Hyperedge hyperedge, DataOutput out) throws IOException {
    out.writeInt(hyperedge.size());
    for (int i = 0; i < hyperedge.size(); i++) {
      out.writeLong(hyperedge.id(i));
    }
  }

  static Hyperedge read(DataInput in) throws IOException {
    int size = in.readInt();
    if (size < 1 || size > Hyperedge.MAX_VERTICES) {
      throw new IOException("a saved hyperedge is corrupt: its size is " + size);
    }
    long[] ids = new long[size];
    for (int i = 0; i < size; i++) {
      ids[i] = in.readLong();
    }
    return Hyperedge.ofIds(ids, size);
  }
}
