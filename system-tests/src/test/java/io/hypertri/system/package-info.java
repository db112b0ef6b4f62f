/** Tests of the whole product against real brokers and clusters, and their harness. */
@NullMarked
package io.hypertri.system;

import org.jspecify.annotations.NullMarked;
