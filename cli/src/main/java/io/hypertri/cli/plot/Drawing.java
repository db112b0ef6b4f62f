package io.hypertri.cli.plot;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;

/**
 * A few hyperedges as SVG: each a rounded outline around its vertices, which are dots.
 *
 * @param hyperedges at most three
 * @param triple whether to join the vertices as a hyper-vertex triangle
 */
record Drawing(List<Set<Drawing.Spot>> hyperedges, boolean triple) {
  static final int WIDTH = 124;
  static final int HEIGHT = 112;

  private static final List<String> COLOURS = List.of("#2a78d6", "#e8762d", "#1a9e77");

  /** The gap from an outline to its dots; the widest stays clear of the nearest other spot. */
  private static final double[] MARGINS = {8, 12, 16};

  private static final int OUTLINE_POINTS = 36;

  /** A place for a vertex, named for its region in the Venn diagram of hyperedges A, B and C. */
  enum Spot {
    A(0, -48.5),
    B(-42, 24.25),
    C(42, 24.25),
    AB(-21, -12.125),
    AC(21, -12.125),
    BC(0, 24.25),
    ABC(0, 0);

    private final double x;
    private final double y;

    Spot(double x, double y) {
      this.x = x;
      this.y = y;
    }
  }

  /** Gives a picture to embed in a page. */
  String svg() {
    return "<svg viewBox=\"0 0 " + WIDTH + " " + HEIGHT + "\">" + shapes() + "</svg>";
  }

  /** Gives the shapes, centred in a box of {@link #WIDTH} by {@link #HEIGHT}. */
  String shapes() {
    Set<Spot> vertices = EnumSet.noneOf(Spot.class);
    hyperedges.forEach(vertices::addAll);
    double left = WIDTH / 2.0 - middle(vertices, spot -> spot.x);
    double top = HEIGHT / 2.0 - middle(vertices, spot -> spot.y);
    StringBuilder svg = new StringBuilder();
    svg.append(format("<g transform=\"translate(%.1f %.1f)\">", left, top));
    // The larger hyperedge gets the wider margin, so one that contains another encloses it.
    List<Set<Spot>> bySize =
        hyperedges.stream().sorted(Comparator.comparingInt(Set::size)).toList();
    for (int i = bySize.size() - 1; i >= 0; i--) {
      int layer = bySize.size() - 1 - i;
      svg.append("<polygon points=\"").append(outline(bySize.get(i), MARGINS[2 - layer]));
      svg.append("\" fill=\"").append(COLOURS.get(layer)).append("\" fill-opacity=\".14\"");
      svg.append(" stroke=\"").append(COLOURS.get(layer)).append("\" stroke-width=\"1.6\"/>");
    }
    if (triple) {
      StringJoiner corners = new StringJoiner("L", "<path d=\"M", "Z\"");
      vertices.forEach(spot -> corners.add(format("%.1f %.1f", spot.x, spot.y)));
      svg.append(corners).append(" fill=\"none\" stroke=\"#222\" stroke-dasharray=\"3 3\"/>");
    }
    for (Spot spot : vertices) {
      svg.append(
          format("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.6\" fill=\"#222\"/>", spot.x, spot.y));
    }
    return svg.append("</g>").toString();
  }

  /** In each direction, goes a margin beyond the vertex that lies farthest that way. */
  private static String outline(Set<Spot> vertices, double margin) {
    StringJoiner points = new StringJoiner(" ");
    for (int step = 0; step < OUTLINE_POINTS; step++) {
      double angle = 2 * Math.PI * (step + 0.5) / OUTLINE_POINTS;
      double dx = StrictMath.cos(angle);
      double dy = StrictMath.sin(angle);
      Spot farthest =
          vertices.stream()
              .max(Comparator.comparingDouble(spot -> spot.x * dx + spot.y * dy))
              .orElseThrow();
      points.add(format("%.1f,%.1f", farthest.x + margin * dx, farthest.y + margin * dy));
    }
    return points.toString();
  }

  private static double middle(Set<Spot> vertices, ToDoubleFunction<Spot> axis) {
    DoubleSummaryStatistics range = vertices.stream().mapToDouble(axis).summaryStatistics();
    return (range.getMin() + range.getMax()) / 2;
  }

  private static String format(String pattern, double x, double y) {
    return String.format(Locale.ROOT, pattern, x, y);
  }
}
