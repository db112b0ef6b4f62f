/** The input file and its flags, for every command that reads one. Not a public interface. */
@NullMarked
package io.hypertri.cli.input;

import org.jspecify.annotations.NullMarked;
