/** The flags that several commands share, and their translation into options. */
@NullMarked
package dev.ontime.cli.flags;

import org.jspecify.annotations.NullMarked;
