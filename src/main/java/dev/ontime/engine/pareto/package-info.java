/** Finds the plans that trade one agent against another. */
@NullMarked
package dev.ontime.engine.pareto;

import org.jspecify.annotations.NullMarked;
