/** Tables of findings, and their layout as text, CSV and xlsx. */
@NullMarked
package dev.ontime.report.table;

import org.jspecify.annotations.NullMarked;
