/** The job's options and wiring. Its flags and keys are a public interface; its classes are not. */
@NullMarked
package io.hypertri.job;

import org.jspecify.annotations.NullMarked;
