/** Not API. Minimum-cost flow, and the bound and the exact method that rest on it. */
@NullMarked
package dev.ontime.engine.flow;

import org.jspecify.annotations.NullMarked;
