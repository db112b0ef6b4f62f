package io.hypertri.operators.internal;

import static org.apache.flink.runtime.state.KeyGroupRangeAssignment.assignKeyToParallelOperator;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartPlacementTest {
  @ParameterizedTest
  @ValueSource(ints = {128, 256, 720})
  void thePartsOfAStreamLandOnDifferentSubtasks(int keyGroups) {
    for (int parts = 2; parts <= 64; parts++) {
      for (int stream = 0; stream < 20; stream++) {
        PartKey[] keys = PartPlacement.keys("s" + stream, parts, keyGroups);
        // With few key groups to a part, rounding can put two on one of slightly more subtasks.
        int most = parts * parts <= keyGroups ? keyGroups : parts;
        for (int parallelism = parts; parallelism <= most; parallelism++) {
          int subtasks = parallelism;
          assertThat(
                  Arrays.stream(keys).map(k -> assignKeyToParallelOperator(k, keyGroups, subtasks)))
              .as("%d parts on %d subtasks", parts, subtasks)
              .doesNotHaveDuplicates();
        }
      }
    }
  }

  @Test
  void manyStreamsUseEverySubtask() {
    Set<Integer> used = new HashSet<>();
    for (int stream = 0; stream < 100; stream++) {
      used.add(assignKeyToParallelOperator(PartPlacement.keys("s" + stream, 2, 128)[0], 128, 8));
    }
    assertThat(used).hasSize(8);
  }
}
