/**
 * Opens an input within the size limits, and holds what all readers share: their settings and the
 * wording of errors.
 */
@NullMarked
package dev.ontime.io.source;

import org.jspecify.annotations.NullMarked;
