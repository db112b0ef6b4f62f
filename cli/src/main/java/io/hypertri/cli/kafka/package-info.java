/** The commands that talk to Kafka, and the embedded broker. Not a public interface. */
@NullMarked
package io.hypertri.cli.kafka;

import org.jspecify.annotations.NullMarked;
