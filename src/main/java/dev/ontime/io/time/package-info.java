/** Reads times and durations as people write them, and undoes the rounding of written times. */
@NullMarked
package dev.ontime.io.time;

import org.jspecify.annotations.NullMarked;
