#!/bin/bash
# Submits $JOB_JAR with the given arguments, unless the job runs already. It resumes from the
# newest checkpoint under $CHECKPOINTS, since a fresh start would publish every snapshot again.
set -euo pipefail
shopt -s nullglob

running=$(flink list)
if [[ $running == *" : hypertri ("* ]]; then
  echo "hypertri is running already"
  exit 0
fi

newest=
for metadata in "$CHECKPOINTS"/*/chk-*/_metadata; do
  if [[ -z $newest || $metadata -nt $newest ]]; then
    newest=$metadata
  fi
done

exec flink run --detached ${newest:+--fromSavepoint "file://$newest"} "$JOB_JAR" "$@"
