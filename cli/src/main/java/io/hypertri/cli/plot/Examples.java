package io.hypertri.cli.plot;

import static io.hypertri.cli.plot.Drawing.Spot.A;
import static io.hypertri.cli.plot.Drawing.Spot.AB;
import static io.hypertri.cli.plot.Drawing.Spot.ABC;
import static io.hypertri.cli.plot.Drawing.Spot.AC;
import static io.hypertri.cli.plot.Drawing.Spot.B;
import static io.hypertri.cli.plot.Drawing.Spot.BC;
import static io.hypertri.cli.plot.Drawing.Spot.C;

import io.hypertri.cli.plot.Drawing.Spot;
import io.hypertri.core.Count;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The smallest example of each count, and its meaning in a few words. */
final class Examples {
  static final List<Count> PATTERNS = List.copyOf(EnumSet.range(Count.PATTERN_1, Count.PATTERN_20));

  /** Each pattern's digits, as {@link Count} defines them. */
  private static final List<String> DIGITS =
      List.of(
          "012", "022", "122", "011", "112", "023", "013", "123", "222", "223", "033", "233", "111",
          "113", "133", "333", "111", "113", "133", "333");

  private static final List<Count> BY_NESTED_PAIRS =
      List.of(Count.TTT, Count.TTC, Count.TCC, Count.CCC);

  private Examples() {}

  static Drawing drawing(Count count) {
    return switch (count) {
      case INNER -> new Drawing(List.of(of(A, B, C)), true);
      case HYBRID -> new Drawing(List.of(of(A, B, C), of(B, C)), true);
      case OUTER -> new Drawing(List.of(of(A, B), of(A, C), of(B, C)), true);
      case CONNECTED_PAIRS -> new Drawing(List.of(of(A, B), of(A, C)), false);
      case CCC -> drawing(Count.PATTERN_1);
      case TCC -> drawing(Count.PATTERN_3);
      case TTC -> drawing(Count.PATTERN_6);
      case TTT -> drawing(Count.PATTERN_20);
      case REPEATED -> new Drawing(List.of(of(ABC, A), of(ABC, C), of(ABC, C)), false);
      default -> pattern(count);
    };
  }

  static String meaning(Count count) {
    return switch (count) {
      case INNER -> "Three vertices within one hyperedge.";
      case HYBRID -> "Three vertices in one hyperedge, just two of them in a second.";
      case OUTER -> "Three vertices whose pairs lie in three hyperedges.";
      case CONNECTED_PAIRS -> "Two hyperedges that share a vertex.";
      case CCC -> "In all three pairs, one contains the other.";
      case TCC -> "In two pairs, one contains the other.";
      case TTC -> "In one pair, one contains the other.";
      case TTT -> "All three meet, and none contains another.";
      case REPEATED -> "any class";
      default -> classOf(count).toString();
    };
  }

  static Count classOf(Count pattern) {
    List<Set<Spot>> sets = drawing(pattern).hyperedges();
    int nested = 0;
    for (int i = 0; i < 3; i++) {
      Set<Spot> a = sets.get(i);
      Set<Spot> b = sets.get((i + 1) % 3);
      nested += a.containsAll(b) || b.containsAll(a) ? 1 : 0;
    }
    return BY_NESTED_PAIRS.get(nested);
  }

  private static Drawing pattern(Count pattern) {
    String digits = DIGITS.get(PATTERNS.indexOf(pattern));
    List<Spot> own = List.of(A, B, C);
    List<Spot> ofTheOtherTwo = List.of(BC, AC, AB);
    Set<Spot> filled = pattern.compareTo(Count.PATTERN_17) < 0 ? of(ABC) : of();
    for (int i = 0; i < 3; i++) {
      int digit = digits.charAt(i) - '0';
      if (digit >= 2) {
        filled.add(own.get(i));
      }
      if (digit % 2 == 1) {
        filled.add(ofTheOtherTwo.get(i));
      }
    }
    List<Set<Spot>> hyperedges = new ArrayList<>();
    for (Set<Spot> regions : List.of(of(A, AB, AC, ABC), of(B, AB, BC, ABC), of(C, AC, BC, ABC))) {
      regions.retainAll(filled);
      hyperedges.add(regions);
    }
    return new Drawing(hyperedges, false);
  }

  private static Set<Spot> of(Spot... spots) {
    Set<Spot> set = EnumSet.noneOf(Spot.class);
    set.addAll(Arrays.asList(spots));
    return set;
  }
}
