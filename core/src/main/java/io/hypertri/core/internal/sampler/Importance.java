package io.hypertri.core.internal.sampler;

import io.hypertri.core.internal.StateReader;
import io.hypertri.core.internal.StateWriter;
import io.hypertri.core.internal.sample.Newcomer;
import io.hypertri.core.internal.sample.Sample;

/** Predicts how much a hyperedge matters, from its size and its vertices' degrees in the sample. */
final class Importance {
  private double typicalDegree;

  static double ofSize(int size) {
    return size;
  }

  double weight(Newcomer newcomer, Sample sample, int self) {
    double degree = meanDegree(newcomer, sample) - self;
    typicalDegree += (degree - typicalDegree) / 1024;
    return newcomer.size() * Math.sqrt(0.2 + degree / (typicalDegree + 0.1));
  }

  private static double meanDegree(Newcomer newcomer, Sample sample) {
    long sum = 0;
    for (int i = 0; i < newcomer.knownCount(); i++) {
      sum += sample.vertices().degree(newcomer.known(i));
    }
    return (double) sum / newcomer.size();
  }

  void write(StateWriter out) {
    out.putDouble(typicalDegree);
  }

  void read(StateReader in) {
    typicalDegree = in.getDouble();
  }
}
