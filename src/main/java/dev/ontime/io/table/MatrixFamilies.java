package dev.ontime.io.table;

import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.model.Changeovers;
import dev.ontime.model.InvalidInputException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Refuses a matrix of changeovers that would let a family in use change over for free by mistake.
 */
final class MatrixFamilies {
  private static final int LEAST_LENGTH_OF_TYPO = 3;

  /** Each unknown family is compared with all of the matrix's, so only so many are. */
  private static final int MAX_COMPARED = 100;

  private MatrixFamilies() {}

  /** Throws if a family has only its row or only its column, or is nearly one that has them. */
  static void check(Set<String> rows, Set<String> columns, ReadSettings.FamiliesInUse families) {
    Set<String> named = new LinkedHashSet<>(rows);
    named.addAll(columns);
    Set<String> used = new LinkedHashSet<>(families.ofJobs());
    used.addAll(families.ofMachines());
    int compared = 0;
    for (String family : used) {
      boolean lacksRow = !rows.contains(family) && !rows.contains(Changeovers.ANY);
      boolean lacksColumn =
          !columns.contains(family)
              && !columns.contains(Changeovers.ANY)
              && families.ofJobs().contains(family);
      if (named.contains(family) && (lacksRow || lacksColumn)) {
        throw lacksRow
            ? oneSided(family, "column", "row", rows, columns)
            : oneSided(family, "row", "column", columns, rows);
      }
      if ((lacksRow || lacksColumn) && compared++ < MAX_COMPARED) {
        for (String other : named) {
          if (isTypoOf(family, other)) {
            throw new InvalidInputException(
                "the family "
                    + Words.quote(family)
                    + " is not in the matrix, which has "
                    + Words.quote(other)
                    + "; spell them alike, or give it a row and a column");
          }
        }
      }
    }
  }

  private static InvalidInputException oneSided(
      String family, String has, String lacks, Set<String> lacking, Set<String> having) {
    List<String> strays = lacking.stream().filter(other -> !having.contains(other)).toList();
    return new InvalidInputException(
        "the family "
            + Words.quote(family)
            + " has a "
            + has
            + " but no "
            + lacks
            + ", so half of its changeovers would take no time; add the "
            + lacks
            + (strays.isEmpty()
                ? ""
                : ", or correct the "
                    + lacks
                    + " "
                    + Words.quote(Words.nearest(family, strays))
                    + " if that is meant"));
  }

  /**
   * Case, spacing, one letter or the order of letters may differ. Other digits are another family.
   */
  private static boolean isTypoOf(String family, String other) {
    String a = Words.key(family);
    String b = Words.key(other);
    if (a.equals(b)) {
      return !a.isEmpty();
    }
    return Math.min(a.length(), b.length()) >= LEAST_LENGTH_OF_TYPO
        && Arrays.equals(
            a.chars().filter(Character::isDigit).toArray(),
            b.chars().filter(Character::isDigit).toArray())
        && (Words.distance(a, b) == 1
            || Arrays.equals(a.chars().sorted().toArray(), b.chars().sorted().toArray()));
  }
}
