/** The exact counter for a whole hypergraph, on all cores. Not a public interface. */
@NullMarked
package io.hypertri.core.internal.exact;

import org.jspecify.annotations.NullMarked;
