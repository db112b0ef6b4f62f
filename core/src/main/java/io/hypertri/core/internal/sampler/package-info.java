/** What is kept, and with what probability. Not a public interface. */
@NullMarked
package io.hypertri.core.internal.sampler;

import org.jspecify.annotations.NullMarked;
