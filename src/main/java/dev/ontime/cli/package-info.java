/** Not API for Java programs. The commands, whose names, flags and output are. */
@NullMarked
package dev.ontime.cli;

import org.jspecify.annotations.NullMarked;
