/**
 * The problem, its schedules and the checker. Every class is immutable and safe to share between
 * threads.
 */
@NullMarked
package dev.ontime.model;

import org.jspecify.annotations.NullMarked;
