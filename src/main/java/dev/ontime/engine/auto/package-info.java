/** Not API. The {@code auto} pipeline: which stage runs when. */
@NullMarked
package dev.ontime.engine.auto;

import org.jspecify.annotations.NullMarked;
