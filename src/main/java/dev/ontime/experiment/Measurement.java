package dev.ontime.experiment;

import dev.ontime.model.Rational;
import org.jspecify.annotations.Nullable;

/**
 * What one method did on one problem.
 *
 * @param problem the problem's name, which is unique in its batch
 * @param method the method's name
 * @param value the on-time weight, or null for a bound or a method that gave no schedule
 * @param bound the bound proved, or null if the method refused the problem
 * @param total the weight of all jobs
 * @param seconds the time taken
 */
public record Measurement(
    String problem,
    String method,
    @Nullable Rational value,
    @Nullable Rational bound,
    Rational total,
    double seconds) {}
