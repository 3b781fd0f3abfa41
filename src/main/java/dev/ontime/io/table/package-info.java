/** Tables: CSV files and workbooks. Not API. */
@NullMarked
package dev.ontime.io.table;

import org.jspecify.annotations.NullMarked;
