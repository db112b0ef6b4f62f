/** The series of each stream. Not a public interface, though the names of the metrics are. */
@NullMarked
package io.hypertri.operators.internal.metrics;

import org.jspecify.annotations.NullMarked;
