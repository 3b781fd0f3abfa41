/** Reads and writes problems as JSON. */
@NullMarked
package dev.ontime.io.json;

import org.jspecify.annotations.NullMarked;
