/** Results as a table, JSON lines or CSV. Not a public interface. */
@NullMarked
package io.hypertri.cli.output;

import org.jspecify.annotations.NullMarked;
