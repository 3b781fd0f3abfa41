/** Proves upper bounds by putting prices on machine time and on jobs. */
@NullMarked
package dev.ontime.engine.bound;

import org.jspecify.annotations.NullMarked;
