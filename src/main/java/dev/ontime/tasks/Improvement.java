package dev.ontime.tasks;

import dev.ontime.model.Rational;
import java.time.Duration;

/** A better schedule or bound, with its time and the stage that found it. */
public record Improvement(Duration elapsed, Rational weight, Rational bound, String stage) {}
