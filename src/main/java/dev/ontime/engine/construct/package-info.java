/**
 * Builds a plan from nothing: the papers' heuristics, greedy insertion, dispatching and the dive.
 */
@NullMarked
package dev.ontime.engine.construct;

import org.jspecify.annotations.NullMarked;
