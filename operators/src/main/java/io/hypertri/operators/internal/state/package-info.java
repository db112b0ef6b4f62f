/** Keyed state with hot copies on the heap, and its serializers. Not a public interface. */
@NullMarked
package io.hypertri.operators.internal.state;

import org.jspecify.annotations.NullMarked;
