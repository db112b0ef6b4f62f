/** What the other modules of hypertri use of the core. Not a public interface. */
@NullMarked
package io.hypertri.core.internal;

import org.jspecify.annotations.NullMarked;
