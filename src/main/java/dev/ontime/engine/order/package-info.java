/** The working schedule for every rule that ties jobs together. */
@NullMarked
package dev.ontime.engine.order;

import org.jspecify.annotations.NullMarked;
