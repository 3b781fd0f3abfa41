/** Not API. Methods that prove their answers. */
@NullMarked
package dev.ontime.engine.exact;

import org.jspecify.annotations.NullMarked;
