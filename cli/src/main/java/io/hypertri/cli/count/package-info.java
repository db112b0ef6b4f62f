/** The count command. Not a public interface. */
@NullMarked
package io.hypertri.cli.count;

import org.jspecify.annotations.NullMarked;
