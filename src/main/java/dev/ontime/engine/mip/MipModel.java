package dev.ontime.engine.mip;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.model.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** An instance as a mixed-integer program whose objective is the plain weight on time. */
public abstract sealed class MipModel permits ArcFlowModel, DisjunctiveModel {
  /**
   * Up to about this many arcs SCIP does better on the arc-flow model; docs/benchmarks.md has the
   * measurement.
   */
  private static final long MAX_ARCS = 8_000;

  private static final long MAX_ROWS = 3_000_000;

  /** Solvers take a binary within 10^-5 of 1 for 1, which with a larger big-M is a whole tick. */
  private static final long SAFE_BIG_M = 30_000;

  public final Instance instance;
  public final LinearProgram program = new LinearProgram();
  private final LinearProgram.Row[] once;

  MipModel(Instance instance) {
    this.instance = instance;
    once = new LinearProgram.Row[instance.jobs()];
    for (int j = 0; j < once.length; j++) {
      if (instance.fits(j) || instance.required(j)) {
        once[j] =
            program.row(
                "once_j" + j,
                instance.required(j) ? LinearProgram.Sense.EQUAL : LinearProgram.Sense.AT_MOST,
                1);
      }
    }
  }

  /** Returns the formulation that suits the instance's number of starts. */
  public static MipModel of(Instance instance) {
    Optional<MipModel> arcFlow =
        fewStarts(instance).map(starts -> new ArcFlowModel(instance, starts));
    if (arcFlow.isEmpty()
        && (instance.options() > MAX_ROWS || DisjunctiveModel.size(instance) > MAX_ROWS)) {
      throw new InvalidInputException(
          "the MIP would have more than " + MAX_ROWS + " rows or columns; use auto or cpsat");
    }
    return arcFlow.orElseGet(() -> new DisjunctiveModel(instance));
  }

  /** Returns the arc-flow formulation or the disjunctive one. */
  public static MipModel of(Instance instance, boolean arcFlow) {
    return arcFlow
        ? new ArcFlowModel(instance, LeftShiftedStarts.of(instance, Long.MAX_VALUE).orElseThrow())
        : new DisjunctiveModel(instance);
  }

  public static boolean suitsArcFlow(Instance instance) {
    return fewStarts(instance).isPresent();
  }

  private static Optional<List<List<LeftShiftedStarts.Start>>> fewStarts(Instance instance) {
    return instance.options() > MAX_ROWS
        ? Optional.empty()
        : LeftShiftedStarts.of(instance, Math.max(MAX_ARCS, 2L * instance.options()));
  }

  /** Adds a binary variable that runs the job. */
  final LinearProgram.Variable newRun(int j, String name) {
    LinearProgram.Variable run = program.binary(name, instance.plainWeight(j));
    once[j].add(run, 1);
    return run;
  }

  /**
   * Returns the plan that a solution stands for. It is feasible even if the solution is only nearly
   * so.
   */
  public abstract Plan toPlan(ToDoubleFunction<LinearProgram.Variable> solution);

  /** Returns about the most ticks that one binary switches, or 0 if none does. */
  abstract long bigM();

  /** Returns the model in LP format. It maximises the on-time weight. */
  public final String toLp() {
    return caution("\\") + MipText.lp(program);
  }

  /** Returns the model in free MPS format. It minimises the late weight of the jobs that fit. */
  public final String toMps() {
    return caution("*") + MipText.mps(program, instance.plainFittingWeight());
  }

  private String caution(String commentMark) {
    return bigM() <= SAFE_BIG_M
        ? ""
        : commentMark
            + " jobs may overlap unless the solver's integrality tolerance is below 1/"
            + 3 * bigM()
            + "\n";
  }
}
