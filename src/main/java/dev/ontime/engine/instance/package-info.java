/**
 * The compiled form of a problem: an instance, its plans, and the parts that can be cut from it.
 */
@NullMarked
package dev.ontime.engine.instance;

import org.jspecify.annotations.NullMarked;
