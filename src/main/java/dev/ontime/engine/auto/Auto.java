package dev.ontime.engine.auto;

import dev.ontime.engine.Budget;
import dev.ontime.engine.Context;
import dev.ontime.engine.Incumbent;
import dev.ontime.engine.Instance;
import dev.ontime.engine.Part;
import dev.ontime.engine.Plan;
import dev.ontime.engine.Threads;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The default method: splits the instance into independent parts and shares the time among them.
 */
public final class Auto {
  private final Incumbent whole;
  private final Context context;
  private final Set<Tactic> tactics;
  private final List<Piece> pieces = new ArrayList<>();
  private long valueSum;
  private long boundSum;
  private volatile boolean infeasible;

  /** A part with its own best plan and bound, which it adds to the running sums. */
  private final class Piece {
    final Part part;
    final Incumbent incumbent;
    final Pipeline pipeline;
    long value;
    long bound;

    Piece(int[] jobs) {
      part = new Part(whole.instance, jobs, j -> whole.instance.weight[j], whole.instance.bonus);
      incumbent = new Incumbent(part.instance, this::improved);
      pipeline = new Pipeline(incumbent, tactics, (double) jobs.length / whole.instance.jobs());
      bound = incumbent.bound();
      boundSum += bound;
    }

    private void improved(long newValue, long newBound, String stage) {
      synchronized (pieces) {
        valueSum += newValue - value;
        boundSum += newBound - bound;
        value = newValue;
        bound = newBound;
        whole.preview(valueSum, boundSum, stage);
      }
    }
  }

  private Auto(Incumbent whole, Context context, Set<Tactic> tactics) {
    this.tactics = tactics;
    this.whole = whole;
    this.context = context.within(context.budget().until(() -> infeasible));
  }

  /** Improves the incumbent until it is settled or the budget ends. */
  public static void solve(Incumbent incumbent, Context context) {
    solve(incumbent, context, EnumSet.allOf(Tactic.class));
  }

  /** The same with only some of the stages. */
  public static void solve(Incumbent incumbent, Context context, Set<Tactic> tactics) {
    Instance instance = incumbent.instance;
    if (!incumbent.isFeasible() && instance.bonus > 1) {
      secureRequired(incumbent, context);
    }
    if (incumbent.isSettled()) {
      return;
    }
    List<int[]> groups = Part.independentGroups(instance);
    if (groups.size() > 1) {
      new Auto(incumbent, context, tactics).solveParts(groups);
    } else {
      Pipeline pipeline = new Pipeline(incumbent, tactics, 1);
      pipeline.open(context);
      pipeline.improve(context);
    }
  }

  /**
   * Decides first whether the required jobs fit together, which is far easier without the others.
   */
  private static void secureRequired(Incumbent incumbent, Context context) {
    Instance instance = incumbent.instance;
    Part part =
        Part.allOf(
            instance, IntStream.range(0, instance.jobs()).filter(instance::required).toArray());
    Incumbent required = new Incumbent(part.instance);
    solve(required, context.within(context.budget().share(0.8)));
    if (required.isInfeasible()) {
      incumbent.proveInfeasible("required");
    } else {
      Plan plan = new Plan(instance);
      part.addTo(plan, required.plan());
      incumbent.offer(plan, "required");
    }
  }

  private void solveParts(List<int[]> groups) {
    Budget budget = context.budget();
    for (int[] group : groups) {
      pieces.add(new Piece(group));
    }
    for (Piece piece : pieces) {
      piece.incumbent.offer(piece.part.project(whole.plan()), "start");
    }
    share(pieces, Pipeline::open);
    // The budget may have ended before every part had its turn.
    for (Piece piece : pieces) {
      piece.pipeline.open(context);
      if (piece.incumbent.isInfeasible()) {
        infeasible = true;
      }
    }
    List<Piece> open = unsettled();
    while (!open.isEmpty() && budget.spend(100_000)) {
      share(open, Pipeline::improve);
      open = unsettled();
    }
    Plan plan = new Plan(whole.instance);
    for (Piece piece : pieces) {
      piece.part.addTo(plan, piece.incumbent.plan());
    }
    whole.offer(plan, "parts");
    whole.tighten(boundSum, "parts");
    if (infeasible) {
      whole.proveInfeasible("parts");
    }
  }

  private List<Piece> unsettled() {
    return pieces.stream().filter(piece -> !piece.incumbent.isSettled()).toList();
  }

  /**
   * Gives each part time in proportion to its jobs. Small ones go first, so what they leave passes
   * to the rest.
   */
  private void share(List<Piece> open, BiConsumer<Pipeline, Context> phase) {
    long[] jobsFrom = new long[open.size() + 1];
    for (int i = open.size() - 1; i >= 0; i--) {
      jobsFrom[i] = jobsFrom[i + 1] + open.get(i).part.instance.jobs();
    }
    boolean sideBySide = jobsFrom[open.size() - 1] * 3 * context.threads() <= jobsFrom[0];
    int lanes = sideBySide ? context.threads() : 1;
    long seed = context.seed() + Double.doubleToLongBits(context.budget().remaining());
    Threads.forEach(
        open.size(),
        lanes,
        context.budget(),
        (budget, i) -> {
          Piece piece = open.get(i);
          Budget share =
              budget.atMost(
                  Math.max(
                      0.005,
                      budget.remaining() * lanes * piece.part.instance.jobs() / jobsFrom[i]));
          phase.accept(
              piece.pipeline,
              new Context(share, sideBySide ? 1 : context.threads(), seed + i, context.warnings()));
          if (piece.incumbent.isInfeasible()) {
            infeasible = true;
          }
        });
  }
}
