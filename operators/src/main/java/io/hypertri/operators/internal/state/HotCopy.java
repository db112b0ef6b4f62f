package io.hypertri.operators.internal.state;

/** The state of one key as objects on the heap. It may be used only while its key is current. */
public interface HotCopy {
  /** The heap that this copy holds. It is asked after every record, so it takes constant time. */
  long heapBytes();

  /** Writes what has changed to managed state. */
  void flush() throws Exception;
}
