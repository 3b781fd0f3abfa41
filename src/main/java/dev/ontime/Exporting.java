package dev.ontime;

import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.mip.MipModel;
import dev.ontime.engine.ortools.CpSatSearch;
import dev.ontime.model.Rational;

/** Writes a problem's model for another solver, under a comment that converts its units. */
final class Exporting {
  private Exporting() {}

  static String text(Compilation compilation, ModelFormat format) {
    Instance instance = compilation.instance;
    String maximised = units(compilation, "", compilation.weightOf(0));
    return switch (format) {
      case CPSAT -> "#" + maximised + CpSatSearch.export(instance);
      case LP -> "\\" + maximised + MipModel.of(instance).toLp();
      case MPS ->
          "*"
              + units(
                  compilation,
                  "-",
                  compilation.weightOf(instance.requiredValue() + instance.plainFittingWeight()))
              + MipModel.of(instance).toMps();
    };
  }

  private static String units(Compilation compilation, String sign, Rational constant) {
    return " on-time weight = "
        + sign
        + compilation.weightUnit()
        + " * objective + "
        + constant
        + "; time = "
        + compilation.timeAt(1).minus(compilation.timeAt(0))
        + " * tick + "
        + compilation.timeAt(0)
        + "; j0 is the first job\n";
  }
}
