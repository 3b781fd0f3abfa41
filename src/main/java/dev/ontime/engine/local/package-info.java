/** Improves a plan by small changes: the moves of local search, and annealing over them. */
@NullMarked
package dev.ontime.engine.local;

import org.jspecify.annotations.NullMarked;
