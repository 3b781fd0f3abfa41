/** Minimum-cost flows: the papers' bound, and the exact method for fixed intervals. */
@NullMarked
package dev.ontime.engine.flow;

import org.jspecify.annotations.NullMarked;
