/** Measurements of error, speed and memory. Not a public interface. */
@NullMarked
package io.hypertri.benchmarks;

import org.jspecify.annotations.NullMarked;
