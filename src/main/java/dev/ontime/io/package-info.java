/**
 * Problems and schedules from JSON, CSV, TSV and xlsx files, and problems back to JSON. All methods
 * are thread-safe.
 */
@NullMarked
package dev.ontime.io;

import org.jspecify.annotations.NullMarked;
