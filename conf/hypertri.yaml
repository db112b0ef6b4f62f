# Every option of the job as a Flink key. Append the ones you want to the config.yaml that
# `flink run` reads, or pass them before the jar as -Dhypertri.memory=262144. The flag of the same
# name, --memory 262144 after the jar, wins over both. A value below is the default, unless the
# line above it says "Example". docs/job.md has more.

# ---- Kafka

# Example. Without it, bootstrap.servers from the properties file, or else localhost:9092.
# hypertri.bootstrap-servers: kafka-1:9092,kafka-2:9092

# Example. Client properties, for SASL and TLS. Secrets go in that file and never in this one.
# hypertri.kafka-properties: /etc/hypertri/client.properties

# Hyperedges in; snapshots and rejected records out.
# hypertri.topic: hyperedges
# hypertri.estimates-topic: triangle-estimates
# hypertri.rejected-topic: hyperedges-rejected

# Create any of the three that is missing, with one partition.
# hypertri.create-topics: false

# The consumer group, and the start of the transactional ids.
# hypertri.group-id: hypertri

# Where a job with no saved state starts: earliest or latest.
# hypertri.start: earliest

# End after the records that are in the topic at the start.
# hypertri.bounded: false

# Or at-least-once: snapshots show at once, but can repeat after a fault.
# hypertri.delivery: exactly-once

# ---- Records

# The Kafka key names the stream, unless the value does.
# hypertri.stream-from-key: false

# What separates labels: auto, comma, semicolon, tab, space or pipe.
# hypertri.delimiter: auto

# What a bare number means as a time: auto, seconds, milliseconds, microseconds or years.
# hypertri.epoch-unit: auto

# ---- Counting. Saved state fixes these: a restore with other values is refused.

# priority, htcount, htcount-p or exact.
# hypertri.algorithm: priority

# The budget of each stream and replica, in vertex slots.
# hypertri.memory: 65536

# The same seed and order of input give the same numbers.
# hypertri.seed: 1

# all, vertex (inner, hybrid, outer) or edge (the four classes, connected pairs).
# hypertri.triangles: all

# Count the 20 patterns too.
# hypertri.patterns: false

# Count equal hyperedges as one.
# hypertri.distinct: false

# For priority: more work for less error.
# hypertri.effort: 8

# Example. For htcount-p: the use of the budget under which a subset opens.
# hypertri.tau: 0.95

# For htcount-p: the most subsets.
# hypertri.max-subsets: 10

# Independent estimators to average, and subtasks that share one stream's counting.
# hypertri.replicas: 1
# hypertri.shards: 1

# Example. Leave out hyperedges of other sizes.
# hypertri.min-size: 2
# hypertri.max-size: 25

# ---- Snapshots and time. With none of the next three, an unbounded job reports every 10s.

# Example. A snapshot after each so many hyperedges of a stream, and one each period.
# hypertri.every: 100000
# hypertri.interval: 1h

# Example. Count each tumbling window on its own.
# hypertri.window: 7d

# Example. processing or event. Without it, event if there is a window.
# hypertri.time: event

# Example. Under event time: how far out of order a record may come, when a silent partition stops
# holding time back, and how far ahead one record alone may move time. See docs/time.md.
# hypertri.lateness: 5m
# hypertri.idle-timeout: 1m
# hypertri.max-jump: 1d

# ---- Many streams. The limits hold for each subtask.

# Records of further streams are rejected.
# hypertri.max-streams: 1000000

# Forget a stream, after a last snapshot, when it has been idle this long, such as 30d.
# hypertri.expire-after: off

# Example. Heap for estimators; the rest wait in RocksDB. Without it, a quarter of the heap.
# hypertri.hot-memory: 256m

# The most streams with metrics of their own.
# hypertri.metric-streams: 100
