/**
 * Where a command's output goes: streams, the progress line, and files that are replaced in one
 * step.
 */
@NullMarked
package dev.ontime.cli.terminal;

import org.jspecify.annotations.NullMarked;
