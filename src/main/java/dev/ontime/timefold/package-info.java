/**
 * What a Timefold user plugs in: planning classes, constraints, construction phases and moves. As
 * with any planning solution, one instance belongs to one solver thread at a time.
 */
@NullMarked
package dev.ontime.timefold;

import org.jspecify.annotations.NullMarked;
