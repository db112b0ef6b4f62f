package io.hypertri.cli.evaluate;

import io.hypertri.cli.evaluate.Trial.Reading;
import io.hypertri.cli.output.Figures;
import io.hypertri.core.Algorithm;
import io.hypertri.core.Count;
import io.hypertri.core.CounterOptions;
import io.hypertri.core.Estimate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * What all the runs of one setting showed.
 *
 * @param points one for each position; the last is the whole stream
 * @param warnings those of the first run that ended with any
 */
record Outcome(
    CounterOptions setting, int runs, List<Outcome.Point> points, List<String> warnings) {
  /**
   * The runs after one number of hyperedges.
   *
   * @param slots the mean of the slots in use
   * @param utilization that as a share of the budget
   * @param heapBytes the mean of the estimators' own account of their heap
   * @param seconds the median time of counting, which a cold JVM's first runs do not move
   * @param firstRun the estimates of one run, as a user would see them
   */
  record Point(
      int hyperedges,
      Map<Count, Accuracy> accuracies,
      double slots,
      double utilization,
      double heapBytes,
      double subsets,
      double seconds,
      Map<Count, Estimate> firstRun) {

    Accuracy accuracy(Count count) {
      return Objects.requireNonNull(accuracies.get(count));
    }

    double hyperedgesPerSecond() {
      return hyperedges / seconds;
    }
  }

  static Outcome of(CounterOptions setting, List<Trial> trials, Truth truth) {
    List<Point> points = new ArrayList<>();
    List<Reading> readings = List.of();
    for (int position : truth.positions()) {
      int index = points.size();
      readings = trials.stream().map(trial -> trial.readings().get(index)).toList();
      points.add(point(setting, position, readings, truth));
    }
    List<String> warnings =
        readings.stream()
            .map(reading -> reading.counts().warnings())
            .filter(list -> !list.isEmpty())
            .findFirst()
            .orElse(List.of());
    return new Outcome(setting, trials.size(), points, warnings);
  }

  private static Point point(
      CounterOptions setting, int position, List<Reading> readings, Truth truth) {
    Map<Count, Accuracy> accuracies = new EnumMap<>(Count.class);
    truth
        .at(position)
        .forEach(
            (count, exact) ->
                accuracies.put(
                    count,
                    Accuracy.of(
                        exact, readings.stream().map(r -> r.counts().get(count)).toList())));
    double slots = mean(readings, reading -> (double) reading.counts().memory().used());
    long budget = readings.get(0).counts().memory().budget();
    long[] nanos = readings.stream().mapToLong(Reading::nanos).sorted().toArray();
    return new Point(
        position,
        accuracies,
        slots,
        setting.algorithm() == Algorithm.EXACT ? Double.NaN : slots / budget,
        mean(readings, reading -> (double) reading.heapBytes()),
        mean(readings, reading -> reading.counts().memory().subsets()),
        (nanos[(nanos.length - 1) / 2] + nanos[nanos.length / 2]) / 2e9,
        readings.get(0).counts().estimates());
  }

  private static double mean(List<Reading> readings, ToDoubleFunction<Reading> figure) {
    return readings.stream().mapToDouble(figure).sum() / readings.size();
  }

  Point last() {
    return points.get(points.size() - 1);
  }

  boolean hasBudget() {
    return setting.algorithm() != Algorithm.EXACT;
  }

  boolean hasTau() {
    return setting.algorithm() == Algorithm.HTCOUNT_P;
  }

  /** Gives the algorithm, with its τ if it has one. */
  String method() {
    return setting.algorithm() + (hasTau() ? " τ=" + setting.tau() : "");
  }

  String label() {
    return method() + (hasBudget() ? " at " + Figures.whole(setting.memory()) + " slots" : "");
  }
}
