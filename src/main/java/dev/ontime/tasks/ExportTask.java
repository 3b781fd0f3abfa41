package dev.ontime.tasks;

import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.compile.Precondition;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.mip.MipModel;
import dev.ontime.engine.ortools.CpSatSearch;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;

/** Writes a problem's model for another solver, under a comment that converts its units. */
public final class ExportTask {
  private ExportTask() {}

  /** Returns the MIP in LP format. */
  public static String lp(Problem problem) {
    Compilation compilation = forMip(problem);
    return "\\"
        + units(compilation, "", compilation.weightOf(0))
        + MipModel.of(compilation.instance).toLp();
  }

  /** Returns the MIP in MPS format, whose objective is the late weight. */
  public static String mps(Problem problem) {
    Compilation compilation = forMip(problem);
    Instance instance = compilation.instance;
    Rational most = compilation.weightOf(instance.requiredValue() + instance.plainFittingWeight());
    return "*" + units(compilation, "-", most) + MipModel.of(instance).toMps();
  }

  /** Returns the CP-SAT model as protocol-buffer text. */
  public static String cpSat(Problem problem) {
    Compilation compilation = new Compilation(problem);
    return "#"
        + units(compilation, "", compilation.weightOf(0))
        + CpSatSearch.export(compilation.instance);
  }

  private static Compilation forMip(Problem problem) {
    Compilation compilation = new Compilation(problem);
    Precondition.require(
        Precondition.machinesAlone(), "the MIP model", compilation, "Export the model cpsat");
    return compilation;
  }

  private static String units(Compilation compilation, String sign, Rational constant) {
    return (compilation.problem.hasLateCosts() ? " value = " : " on-time weight = ")
        + sign
        + compilation.weightUnit()
        + " * objective + "
        + constant
        + "; time = "
        + compilation.timeAt(1).minus(compilation.timeAt(0))
        + " * tick + "
        + compilation.timeAt(0)
        + (compilation.problem.hasSteps() ? "; j0 is the first step\n" : "; j0 is the first job\n");
  }
}
