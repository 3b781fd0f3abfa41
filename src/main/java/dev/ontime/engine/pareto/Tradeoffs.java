package dev.ontime.engine.pareto;

import dev.ontime.engine.instance.Plan;
import java.util.List;
import java.util.function.Supplier;

/**
 * Plans that trade A's value against B's. They are built on demand, as there can be very many.
 *
 * @param plans the plans, which may still include dominated ones
 * @param complete whether the method ran to its end, so that its guarantee holds
 */
public record Tradeoffs(List<Supplier<Plan>> plans, boolean complete) {}
