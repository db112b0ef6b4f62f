package io.hypertri.examples;

import io.hypertri.core.Count;
import io.hypertri.core.CounterOptions;
import io.hypertri.core.Estimate;
import io.hypertri.core.TriangleCounter;

public class PlainExample {
  public static void main(String[] args) {
    TriangleCounter counter = TriangleCounter.create(CounterOptions.builder().memory(4096).build());
    counter.add("Ann", "Bo", "Cy");
    counter.add("Cy", "Di");

    byte[] saved = counter.save();
    counter = TriangleCounter.restore(saved);
    counter.add("Ann", "Di");

    Estimate outer = counter.counts().get(Count.OUTER);
    System.out.printf("outer: %s (%s to %s)%n", outer.value(), outer.low(), outer.high());
  }
}
