package dev.ontime;

import dev.ontime.model.Rational;

/**
 * A proven limit on the on-time weight.
 *
 * @param upperBound a weight that no schedule exceeds
 * @param finished whether the method ran to its end; if not, the bound is valid but may be looser
 *     than the method's own
 */
public record Bound(Rational upperBound, boolean finished) {}
