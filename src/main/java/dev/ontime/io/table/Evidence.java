package dev.ontime.io.table;

import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.model.Hours;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Machine;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives meaning to columns whose headers say nothing, where their values are the names in another
 * table.
 */
final class Evidence {
  private final ColumnSurvey columns;
  private final Header header;
  private final ReadSettings settings;

  Evidence(ColumnSurvey columns, ReadSettings settings) {
    this.columns = columns;
    this.settings = settings;
    header = columns.header;
  }

  /** Finds the jobs' families, resources and groups of machines. */
  void ofJobs() {
    List<ReadSettings.ChangeoverFlag> flags = settings.changeoverFlags;
    if (!flags.isEmpty() && !flags.get(0).column().isEmpty()) {
      header.join(
          Field.FAMILY,
          flags.stream().map(flag -> header.require(flag.column(), "changeovers")).toList());
      header.hasFamilyParts = flags.size() > 1;
    }
    takeOne(
        Field.FAMILY,
        columns.naming(settings.familyNames),
        "are families in the table of changeovers");
    takeOne(
        Field.MACHINES,
        columns.naming(
            settings.machines.stream().flatMap(machine -> machine.group().stream()).toList()),
        "are groups of machines");
    Set<String> resources =
        settings.resourceNames.stream().map(Words::key).collect(Collectors.toSet());
    List<Integer> named = columns.naming(settings.resourceNames);
    take(
        Field.USES,
        columns.spare(
            c ->
                named.contains(c)
                    || (columns.kind(c) == ColumnSample.Kind.NUMBER
                        && Stream.of(
                                columns.key(c),
                                columns.key(c) + "s",
                                columns.key(c).replaceFirst("s$", ""))
                            .anyMatch(resources::contains))),
        "name or count what the sheet of resources lists");
    if (isOpen(Field.MACHINES) && settings.machines.size() > 1) {
      // Such a column may as well be yesterday's plan.
      columns
          .naming(settings.machines.stream().map(Machine::id).toList())
          .forEach(
              c ->
                  settings.warn(
                      "column "
                          + Words.quote(header.name(c))
                          + " names machines, and is ignored, so any machine may run any job; "
                          + Field.MACHINES.column(header.reference(c))
                          + " keeps each job there"));
    }
  }

  /**
   * Finds the machines' hours, the time from which they are free, and what they are set up for,
   * given the problem's settings.
   */
  void ofMachines(ReadSettings problem) {
    takeOne(
        Field.HOURS,
        columns.spare(c -> columns.sample(c).values().stream().allMatch(Evidence::isHours)),
        "are working hours");
    takeOne(
        Field.START,
        columns.spare(
            c ->
                columns.key(c).matches("(available|free|ready|open)(from|at|after|time)?|busyuntil")
                    && columns.kind(c).isValue()
                    && (columns.kind(c).isTime()
                        || !columns.key(c).matches("available|free|ready|open"))),
        "say from when machines are free");
    takeOne(
        Field.END,
        columns.spare(
            c ->
                columns.key(c).matches("(available|free|open)(to|until|till)")
                    && columns.kind(c).isValue()),
        "say until when machines are free");
    List<ReadSettings.ChangeoverFlag> flags = problem.changeoverFlags;
    List<Integer> parts =
        flags.stream()
            .map(
                flag ->
                    columns
                        .spare(
                            c ->
                                !flag.column().isEmpty()
                                    && columns
                                        .key(c)
                                        .matches(
                                            "(current|initial|last|mounted|loaded)?"
                                                + Pattern.quote(Words.key(flag.column()))))
                        .stream()
                        .findFirst()
                        .orElse(-1))
            .toList();
    if (parts.stream().anyMatch(c -> c >= 0) && isOpen(Field.FAMILY)) {
      header.join(Field.FAMILY, parts);
    }
    header.hasFamilyParts =
        parts.size() > 1
            && header.has(Field.FAMILY)
            && header.parts(header.column(Field.FAMILY)).size() > 1;
    if (flags.size() < 2) {
      takeOne(
          Field.FAMILY,
          columns.naming(problem.familyNames),
          "are families in the table of changeovers");
    }
    columns
        .spare(c -> isOpen(Field.HOURS) && columns.key(c).matches(".*(shift|hours|calendar).*"))
        .forEach(
            c ->
                settings.warn(
                    "the machines' column "
                        + Words.quote(header.name(c))
                        + " is ignored, as it holds "
                        + Words.quote(columns.sample(c).values().get(0))
                        + "; hours are written like Mo-Fr 08:00-16:00"));
  }

  private static boolean isHours(String text) {
    try {
      Hours.parse(text);
      return text.contains(":") || text.equals("24/7");
    } catch (InvalidInputException e) {
      return false;
    }
  }

  private boolean isOpen(Field field) {
    return !header.has(field) && !header.isFlagged(field);
  }

  private void takeOne(Field field, List<Integer> found, String reason) {
    if (found.size() > 1 && isOpen(field)) {
      settings.warn(
          "the values of "
              + header.quoted(found.stream().mapToInt(c -> c))
              + " "
              + reason
              + ", and none is used; choose one with "
              + Words.flag("--column", settings.prefix + field.label + "=HEADER"));
    } else {
      take(field, found, reason);
    }
  }

  private void take(Field field, List<Integer> found, String reason) {
    if (!found.isEmpty() && isOpen(field)) {
      header.join(field, found);
      settings.notes.accept(
          field.label
              + " is read from "
              + header.quoted(found.stream().mapToInt(c -> c))
              + ", whose values "
              + reason
              + "; "
              + Words.flag("--column", settings.prefix + field.label + "=")
              + " ignores that");
    }
  }
}
