package io.hypertri.cli.evaluate;

import static io.hypertri.cli.evaluate.OutcomeRows.number;

import io.hypertri.cli.output.Figures;
import io.hypertri.cli.plot.PlotFile;
import io.hypertri.core.Count;
import io.hypertri.core.Estimate;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The data of the page of error against memory. */
final class EvaluationPlot {
  private EvaluationPlot() {}

  private record Measures(
      BigDecimal exact,
      BigDecimal firstRun,
      @Nullable BigDecimal error,
      @Nullable BigDecimal coverage) {}

  private record Position(
      int hyperedges,
      Map<String, Measures> counts,
      @Nullable BigDecimal utilization,
      long heapBytes,
      @Nullable BigDecimal speed) {}

  private record Setting(String method, int memory, List<Position> positions) {}

  static void write(PlotFile file, String title, String headline, List<Outcome> outcomes) {
    Map<String, String> exact = new LinkedHashMap<>();
    outcomes
        .get(0)
        .last()
        .accuracies()
        .forEach((count, accuracy) -> exact.put(count.toString(), Figures.whole(accuracy.exact())));
    // A line joins the budgets of one method, and the default τ differs from budget to budget.
    long budgets =
        outcomes.stream().filter(Outcome::hasTau).map(o -> o.setting().memory()).distinct().count();
    boolean byTau = outcomes.stream().filter(Outcome::hasTau).count() > budgets;
    List<Setting> settings =
        outcomes.stream().filter(Outcome::hasBudget).map(o -> setting(o, byTau)).toList();
    List<String> notes =
        outcomes.stream()
            .flatMap(o -> o.warnings().stream().map(warning -> o.label() + ": " + warning))
            .toList();
    file.write(
        "evaluation.js",
        title,
        outcomes.get(0).setting().counts(),
        Map.of("headline", headline, "notes", notes, "exact", exact, "settings", settings));
  }

  private static Setting setting(Outcome outcome, boolean byTau) {
    return new Setting(
        byTau ? outcome.method() : outcome.setting().algorithm().toString(),
        outcome.setting().memory(),
        outcome.points().stream().map(EvaluationPlot::position).toList());
  }

  private static Position position(Outcome.Point point) {
    Map<String, Measures> counts = new LinkedHashMap<>();
    for (Count count : point.accuracies().keySet()) {
      Accuracy accuracy = point.accuracy(count);
      Estimate first = Objects.requireNonNull(point.firstRun().get(count));
      counts.put(
          count.toString(),
          new Measures(
              accuracy.exact(),
              first.value(),
              number(accuracy.error()),
              number(accuracy.coverage())));
    }
    return new Position(
        point.hyperedges(),
        counts,
        number(point.utilization()),
        Math.round(point.heapBytes()),
        number(point.hyperedgesPerSecond()));
  }
}
