/** Calls OR-Tools' CP-SAT and SCIP, and decides which of their claims to trust. */
@NullMarked
package dev.ontime.engine.ortools;

import org.jspecify.annotations.NullMarked;
