/** Not API. The compiled form of a problem, and the state that all methods share. */
@NullMarked
package dev.ontime.engine;

import org.jspecify.annotations.NullMarked;
