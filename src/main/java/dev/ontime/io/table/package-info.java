/** Finds what the columns of a table mean, and reads its rows as jobs. */
@NullMarked
package dev.ontime.io.table;

import org.jspecify.annotations.NullMarked;
