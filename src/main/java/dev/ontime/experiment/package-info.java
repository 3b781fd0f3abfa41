/** Not API. Generated problems, comparisons of methods, and the papers' studies. */
@NullMarked
package dev.ontime.experiment;

import org.jspecify.annotations.NullMarked;
