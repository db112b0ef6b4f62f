/** One record's bytes to a hyperedge, and back. Not a public interface. */
@NullMarked
package io.hypertri.connectors.record;

import org.jspecify.annotations.NullMarked;
