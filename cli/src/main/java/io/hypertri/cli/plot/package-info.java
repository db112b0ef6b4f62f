/** The self-contained page of --plot, and its drawings. Not a public interface. */
@NullMarked
package io.hypertri.cli.plot;

import org.jspecify.annotations.NullMarked;
