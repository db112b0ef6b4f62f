/** The examples of docs/library.md. Not a public interface. */
@NullMarked
package io.hypertri.examples;

import org.jspecify.annotations.NullMarked;
