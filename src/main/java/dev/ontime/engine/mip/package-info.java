/** Writes an instance as a mixed-integer program, for SCIP and for export. */
@NullMarked
package dev.ontime.engine.mip;

import org.jspecify.annotations.NullMarked;
