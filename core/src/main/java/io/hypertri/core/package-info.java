/** Triangle counting on one JVM. Start at {@link io.hypertri.core.TriangleCounter}. */
@NullMarked
package io.hypertri.core;

import org.jspecify.annotations.NullMarked;
