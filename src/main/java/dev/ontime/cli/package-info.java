/** The commands. Their names, flags and output are API, and these classes are not. */
@NullMarked
package dev.ontime.cli;

import org.jspecify.annotations.NullMarked;
