/** The evaluate command. Not a public interface. */
@NullMarked
package io.hypertri.cli.evaluate;

import org.jspecify.annotations.NullMarked;
