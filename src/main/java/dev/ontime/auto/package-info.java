/**
 * The default method: splits an instance, opens each part, and shares the time among the stages.
 */
@NullMarked
package dev.ontime.auto;

import org.jspecify.annotations.NullMarked;
