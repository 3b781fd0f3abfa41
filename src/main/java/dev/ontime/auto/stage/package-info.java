/** The stages that take turns in {@code auto}, and the rules for which of them suit an instance. */
@NullMarked
package dev.ontime.auto.stage;

import org.jspecify.annotations.NullMarked;
