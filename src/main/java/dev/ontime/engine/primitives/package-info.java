/** Sorting, searching and arithmetic on primitive values, which know nothing of scheduling. */
@NullMarked
package dev.ontime.engine.primitives;

import org.jspecify.annotations.NullMarked;
