/** The Kafka source, the sinks, and the checks made before they start. Not a public interface. */
@NullMarked
package io.hypertri.connectors.kafka;

import org.jspecify.annotations.NullMarked;
