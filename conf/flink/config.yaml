# The Flink cluster of docker-compose.yml, and a starting point for your own.
# Keep to one flat "key: value" a line, without quotes or spaces in a value: that is all that
# the FLINK_PROPERTIES variable of Flink's image can carry.

jobmanager.rpc.address: jobmanager
rest.address: jobmanager
jobmanager.memory.process.size: 1024m
taskmanager.memory.process.size: 2560m
taskmanager.numberOfTaskSlots: 2
parallelism.default: 2

# The job itself turns on RocksDB, incremental checkpoints and restarts, but it cannot know where
# checkpoints should go. Every node must reach these folders.
execution.checkpointing.dir: file:///flink-state/checkpoints
execution.checkpointing.savepoint-dir: file:///flink-state/savepoints
execution.checkpointing.interval: 5s

# The reporter listens on every interface. The second port serves a TaskManager that shares a
# host with the JobManager. Filtering would merge streams whose names differ only in punctuation.
metrics.reporter.prom.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
metrics.reporter.prom.port: 9249-9250
metrics.reporter.prom.filterLabelValueCharacters: false
