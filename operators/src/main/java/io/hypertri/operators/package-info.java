/** Triangle counting in a Flink job. Start at {@link io.hypertri.operators.TriangleCounting}. */
@NullMarked
package io.hypertri.operators;

import org.jspecify.annotations.NullMarked;
