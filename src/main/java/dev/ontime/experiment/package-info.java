/** Generates problems, compares methods, and reruns the papers' studies. */
@NullMarked
package dev.ontime.experiment;

import org.jspecify.annotations.NullMarked;
