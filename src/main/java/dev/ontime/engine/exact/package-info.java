/** Our own provers: dynamic programs, beam search, and branch and bound. */
@NullMarked
package dev.ontime.engine.exact;

import org.jspecify.annotations.NullMarked;
