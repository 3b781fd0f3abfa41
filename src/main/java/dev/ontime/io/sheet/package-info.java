/** Turns the bytes of a CSV file or a workbook into rows of text. */
@NullMarked
package dev.ontime.io.sheet;

import org.jspecify.annotations.NullMarked;
