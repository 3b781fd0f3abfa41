/** Reads saved schedules, from JSON or a table. */
@NullMarked
package dev.ontime.io.schedule;

import org.jspecify.annotations.NullMarked;
