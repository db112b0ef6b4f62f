package io.hypertri.examples;

import io.hypertri.core.Count;
import io.hypertri.core.CounterOptions;
import io.hypertri.core.Hyperedge;
import io.hypertri.core.Snapshot;
import io.hypertri.operators.TriangleCounting;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

public class FlinkExample {
  public record Order(String shop, String products) {}

  public static void main(String[] args) throws Exception {
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
    DataStream<Order> orders =
        env.fromData(
            new Order("north", "tea,milk,sugar"),
            new Order("north", "tea,milk"),
            new Order("north", "tea,sugar,lemon"));

    DataStream<Snapshot> snapshots =
        TriangleCounting.of(orders, order -> Hyperedge.of(order.products().split(",")))
            .streamBy(Order::shop)
            .options(CounterOptions.builder().memory(4096).build())
            .every(2)
            .snapshots();

    snapshots
        .map(s -> s.stream() + " hybrid: " + s.counts().get(Count.HYBRID).value())
        .print()
        .setParallelism(1);
    env.execute();
  }
}
