/** Standard output, messages, progress and errors. Not a public interface. */
@NullMarked
package io.hypertri.cli.terminal;

import org.jspecify.annotations.NullMarked;
