/** The flags that several commands share. Not a public interface. */
@NullMarked
package io.hypertri.cli.options;

import org.jspecify.annotations.NullMarked;
