/**
 * Turns a problem into an instance and a plan back into a schedule. Rules of the problem become
 * options here.
 */
@NullMarked
package dev.ontime.engine.compile;

import org.jspecify.annotations.NullMarked;
