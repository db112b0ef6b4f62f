package io.hypertri.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class HyperedgeTest {
  @Test
  void isASetOfTexts() {
    assertThat(Hyperedge.of("b", " a\u00a0", "a", "e\u0301"))
        .isEqualTo(Hyperedge.of("\u00e9", "a", "b"));
    assertThat(Hyperedge.of("007", "7", "A", "a").size()).isEqualTo(4);
  }

  /** The published XXH3-64 of "abc". Saved state would be void if this changed. */
  @Test
  void vertexIdsAreFixed() {
    assertThat(Hyperedge.of("abc").id(0)).isEqualTo(0x78AF5F94892F3950L);
  }

  @Test
  void refusesWhatItCannotHold() {
    assertThatIllegalArgumentException()
        .isThrownBy(Hyperedge::of)
        .withMessageContaining("at least one");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Hyperedge.of("a", " "))
        .withMessageContaining("empty");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Hyperedge.of("\ud800"))
        .withMessageContaining("surrogate");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Hyperedge.of("x".repeat(Hyperedge.MAX_LABEL_BYTES + 1)))
        .withMessageContaining("limit");
    long[] ids = LongStream.rangeClosed(0, Hyperedge.MAX_VERTICES).toArray();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Hyperedge.ofIds(ids, ids.length))
        .withMessageContaining("limit");
    assertThat(Hyperedge.ofIds(ids, ids.length - 1).size()).isEqualTo(Hyperedge.MAX_VERTICES);
  }
}
