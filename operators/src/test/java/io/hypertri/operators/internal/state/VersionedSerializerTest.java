package io.hypertri.operators.internal.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;

class VersionedSerializerTest {
  private final BlockSerializer serializer = new BlockSerializer();

  @Test
  void aNewerValueIsRefused() throws IOException {
    byte[] bytes = InstantiationUtil.serializeToByteArray(serializer, new byte[] {7});
    assertThat(bytes).containsExactly(1, 0, 0, 0, 1, 7);
    bytes[0]++;
    assertThatIOException()
        .isThrownBy(() -> InstantiationUtil.deserializeFromByteArray(serializer, bytes))
        .withMessageContaining("upgrade hypertri");
  }

  @Test
  void aNewerSavepointIsRefusedAsItIsOpened() throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(64);
    TypeSerializerSnapshot.writeVersionedSnapshot(out, serializer.snapshotConfiguration());
    byte[] bytes = out.getCopyOfBuffer();
    assertThat(open(bytes).restoreSerializer()).isEqualTo(serializer);
    bytes[bytes.length - 1]++;
    assertThatIOException().isThrownBy(() -> open(bytes)).withMessageContaining("upgrade hypertri");
  }

  private TypeSerializerSnapshot<byte[]> open(byte[] bytes) throws IOException {
    return TypeSerializerSnapshot.readVersionedSnapshot(
        new DataInputDeserializer(bytes), getClass().getClassLoader());
  }
}
