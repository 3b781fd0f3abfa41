/** Results as text, JSON, CSV, xlsx and a self-contained web page. */
@NullMarked
package dev.ontime.report;

import org.jspecify.annotations.NullMarked;
