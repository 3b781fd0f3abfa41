/** What each command has to say, and the media in which it can be said. */
@NullMarked
package dev.ontime.report.render;

import org.jspecify.annotations.NullMarked;
