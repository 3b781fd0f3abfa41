/** Not API. Searches that build and improve plans. */
@NullMarked
package dev.ontime.engine.search;

import org.jspecify.annotations.NullMarked;
