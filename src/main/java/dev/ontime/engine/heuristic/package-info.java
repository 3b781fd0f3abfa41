/**
 * Not API. The papers' greedy heuristics, as printed except where docs/methods.md says otherwise.
 */
@NullMarked
package dev.ontime.engine.heuristic;

import org.jspecify.annotations.NullMarked;
