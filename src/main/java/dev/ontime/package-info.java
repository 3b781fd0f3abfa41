/** The library's entry point: {@link dev.ontime.Ontime}, its options and its results. */
@NullMarked
package dev.ontime;

import org.jspecify.annotations.NullMarked;
