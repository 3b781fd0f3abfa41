/** Not API. The list of built-in methods, and the ones that join several packages. */
@NullMarked
package dev.ontime.engine.methods;

import org.jspecify.annotations.NullMarked;
