/** Treats shifts, inside which the order of jobs hardly matters, as knapsacks to be filled. */
@NullMarked
package dev.ontime.engine.pack;

import org.jspecify.annotations.NullMarked;
