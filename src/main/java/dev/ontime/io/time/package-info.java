/** Times and durations as people write them, and as exact numbers. Not API. */
@NullMarked
package dev.ontime.io.time;

import org.jspecify.annotations.NullMarked;
