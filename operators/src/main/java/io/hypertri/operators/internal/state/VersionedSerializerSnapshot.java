package io.hypertri.operators.internal.state;

import java.io.IOException;
import java.util.Objects;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/**
 * What a savepoint says of a {@link VersionedSerializer}. A newer one is refused as it is opened.
 *
 * <pre>
 * | class name: modified UTF-8 | version: 4 |
 * </pre>
 */
public final class VersionedSerializerSnapshot<T> implements TypeSerializerSnapshot<T> {
  private static final int VERSION = 1;

  private @Nullable VersionedSerializer<T> serializer;

  /** For Flink, which then calls {@link #readSnapshot}. */
  public VersionedSerializerSnapshot() {}

  VersionedSerializerSnapshot(VersionedSerializer<T> serializer) {
    this.serializer = serializer;
  }

  @Override
  public int getCurrentVersion() {
    return VERSION;
  }

  @Override
  public void writeSnapshot(DataOutputView out) throws IOException {
    VersionedSerializer<T> written = Objects.requireNonNull(serializer);
    out.writeUTF(written.getClass().getName());
    out.writeInt(written.version());
  }

  @Override
  @SuppressWarnings("unchecked") // The name was written by a snapshot of this type.
  public void readSnapshot(int version, DataInputView in, ClassLoader loader) throws IOException {
    if (version > VERSION) {
      throw StateAccess.refusal("the state is from a newer release; upgrade hypertri");
    }
    String name = in.readUTF();
    try {
      Class<?> type = Class.forName(name, false, loader).asSubclass(VersionedSerializer.class);
      serializer = (VersionedSerializer<T>) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw StateAccess.refusal(
          "the state needs " + name + " from a newer release of hypertri: " + e);
    }
    serializer.checkVersion(in.readInt());
  }

  @Override
  public TypeSerializer<T> restoreSerializer() {
    return Objects.requireNonNull(serializer);
  }

  @Override
  public TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(
      TypeSerializerSnapshot<T> old) {
    return restoreSerializer().equals(old.restoreSerializer())
        ? TypeSerializerSchemaCompatibility.compatibleAsIs()
        : TypeSerializerSchemaCompatibility.incompatible();
  }
}
