/**
 * Controls a running algorithm: its budget, its threads, and the best plan and bound that they
 * share.
 */
@NullMarked
package dev.ontime.engine.run;

import org.jspecify.annotations.NullMarked;
