/** Helpers that the tests of several modules share. */
@NullMarked
package io.hypertri.testing;

import org.jspecify.annotations.NullMarked;
