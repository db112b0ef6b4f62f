/** The entry point of the hypertri command. Not a public interface. */
@NullMarked
package io.hypertri.cli;

import org.jspecify.annotations.NullMarked;
