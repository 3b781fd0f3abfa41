/** Not API. Trade-offs between two agents. */
@NullMarked
package dev.ontime.engine.pareto;

import org.jspecify.annotations.NullMarked;
