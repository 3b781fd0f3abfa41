package dev.ontime.engine.run;

import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.compile.Precondition;
import java.util.List;

/** A method that can be chosen by name. */
public interface Algorithm {
  /**
   * What users are told about a method.
   *
   * @param name what it is chosen by
   * @param scope what it needs of a problem
   * @param guarantee what it promises
   * @param source where it comes from
   */
  record Profile(String name, List<Precondition> scope, String guarantee, String source) {}

  /** Returns the method's name, scope, guarantee and source. */
  Profile profile();

  /** Returns whether the method improves on a plan that the incumbent already holds. */
  boolean takesWarmStart();

  /**
   * Offers the method's plan to the incumbent, with any bound that it proves. The problem is within
   * its scope.
   */
  void run(Compilation compilation, Incumbent incumbent, SearchContext context);
}
