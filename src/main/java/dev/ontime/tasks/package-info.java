/**
 * One class for each question that the API answers. Each compiles the problem, runs methods, and
 * verifies what they find.
 */
@NullMarked
package dev.ontime.tasks;

import org.jspecify.annotations.NullMarked;
