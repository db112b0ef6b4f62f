/** The operators and their wiring. Not a public interface. */
@NullMarked
package io.hypertri.operators.internal;

import org.jspecify.annotations.NullMarked;
