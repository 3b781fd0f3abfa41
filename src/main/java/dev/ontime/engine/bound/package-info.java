/** Not API. Upper bounds on the on-time weight, and the prices that come with them. */
@NullMarked
package dev.ontime.engine.bound;

import org.jspecify.annotations.NullMarked;
