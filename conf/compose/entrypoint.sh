#!/bin/sh
# Flink's entry point rewrites its own config.yaml, so ours cannot be mounted over that file.
# It goes in through FLINK_PROPERTIES instead, which also keeps the image's JVM options.
set -eu
FLINK_PROPERTIES=$(grep -v '^#' /etc/hypertri/config.yaml)
export FLINK_PROPERTIES
exec /docker-entrypoint.sh "$@"
