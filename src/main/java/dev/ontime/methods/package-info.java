/** The methods that can be chosen by name: the built-in ones, and users' plug-ins. */
@NullMarked
package dev.ontime.methods;

import org.jspecify.annotations.NullMarked;
