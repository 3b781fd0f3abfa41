/** Wording that messages and reports share. */
@NullMarked
package dev.ontime.text;

import org.jspecify.annotations.NullMarked;
