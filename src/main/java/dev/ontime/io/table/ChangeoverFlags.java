package dev.ontime.io.table;

import static java.util.Objects.requireNonNull;

import dev.ontime.io.sheet.TableFile;
import dev.ontime.io.source.Place;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.io.time.TimeReader;
import dev.ontime.model.Changeovers;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Machine;
import dev.ontime.model.Rational;
import dev.ontime.text.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The changeovers that flags or a workbook's own sheet give. Several add up, each by a column of
 * the jobs, whose values together are a job's family.
 */
final class ChangeoverFlags {
  /** Stands between the parts of a family. */
  static final String SEPARATOR = " | ";

  /** The part of a machine's family that is not stated, from which no changeover is needed. */
  static final String UNKNOWN = "?";

  private final List<ReadSettings.ChangeoverSource> parts = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private final ReadSettings settings;

  private ChangeoverFlags(ReadSettings settings) {
    this.settings = settings;
  }

  /** Returns the settings with the changeovers. */
  static ReadSettings addTo(ReadSettings settings, SideTables tables) {
    List<ReadSettings.ChangeoverFlag> flags = settings.changeoverFlags;
    if (flags.size() > 1 && flags.stream().anyMatch(flag -> flag.column().isEmpty())) {
      throw new InvalidInputException(
          "give --changeovers or --changeover, and not both, unless each names its column, as in"
              + " --changeover Mould=45m --changeovers Colour=washes.csv");
    }
    ChangeoverFlags all = new ChangeoverFlags(settings);
    for (ReadSettings.ChangeoverFlag flag : flags) {
      if (flag.table() != null) {
        all.add(tables.named(flag.table(), "changeovers"));
      } else {
        all.add(requireNonNull(flag.time()));
      }
    }
    if (flags.isEmpty()) {
      tables.sheet("Changeovers").ifPresent(all::add);
    }
    return all.parts.isEmpty()
        ? settings
        : settings.with(
            copy -> {
              copy.changeovers = all.parts.size() == 1 ? all.parts.get(0) : all::sum;
              copy.familyNames = all.names;
            });
  }

  private void add(String time) {
    parts.add(
        (duration, families, machines) ->
            Map.of(
                "",
                Place.at(
                    "--changeover",
                    () -> Changeovers.of(plain(duration, TimeReader.numberOrText(time), 0L)))));
  }

  private void add(SideTables.Side side) {
    TableFile.Grid grid = side.read(() -> ChangeoverTable.load(side));
    names.addAll(ChangeoverTable.names(grid.rows()));
    parts.add(
        (duration, families, machines) ->
            side.read(
                () ->
                    ChangeoverTable.read(
                        grid,
                        side.settings(),
                        (value, unit) -> plain(duration, value, unit),
                        families)));
  }

  /**
   * A unit that was given for a formula holds for plain changeovers too, which is easy to overlook.
   */
  private Rational plain(BiFunction<Object, Long, Rational> duration, Object value, long unit) {
    if (unit == 0
        && settings.unit != null
        && value instanceof Rational
        && settings.columns.getOrDefault("duration", "").matches(".*[*/].*")) {
      settings.warn(
          "changeovers without a unit are read in "
              + settings.unit
              + ", as --unit says; write theirs in the header, as in Time (min)");
    }
    return duration.apply(value, unit);
  }

  private Map<String, Changeovers> sum(
      BiFunction<Object, Long, Rational> duration,
      ReadSettings.FamiliesInUse families,
      List<Machine> machines) {
    List<Map<String, Changeovers>> tables = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Set<String> ofJobs = partsOf(families.ofJobs(), i);
      Map<String, Changeovers> part =
          parts
              .get(i)
              .read(
                  duration,
                  new ReadSettings.FamiliesInUse(ofJobs, partsOf(families.ofMachines(), i)),
                  machines);
      List<String> unknown =
          ofJobs.stream()
              .filter(name -> part.values().stream().noneMatch(table -> table.mentions(name)))
              .map(Words::quote)
              .toList();
      if (!unknown.isEmpty() && part.values().stream().anyMatch(Changeovers::mentionsAny)) {
        settings.warn(
            "the changeovers by "
                + settings.changeoverFlags.get(i).column()
                + " never mention "
                + Phrases.some(unknown, 10));
      }
      tables.add(part);
    }
    Map<String, String> groups = new HashMap<>();
    machines.forEach(machine -> groups.put(machine.id(), machine.group().orElse("")));
    Map<String, Changeovers> sums = new LinkedHashMap<>();
    for (String name :
        tables.stream().flatMap(part -> part.keySet().stream()).distinct().toList()) {
      sums.put(
          name,
          sum(
              tables.stream()
                  .map(
                      part ->
                          Stream.of(name, groups.getOrDefault(name, ""), "")
                              .filter(part::containsKey)
                              .findFirst()
                              .map(part::get)
                              .orElse(Changeovers.NONE))
                  .toList(),
              families));
    }
    return sums;
  }

  private Changeovers sum(List<Changeovers> tables, ReadSettings.FamiliesInUse families) {
    Map<String, List<String>> split = new LinkedHashMap<>();
    Stream.concat(families.ofJobs().stream(), families.ofMachines().stream())
        .forEach(family -> split.put(family, split(family)));
    Changeovers.Builder sum = Changeovers.builder();
    split.forEach(
        (from, before) -> {
          for (String to : families.ofJobs()) {
            List<String> after = requireNonNull(split.get(to));
            Rational time = Rational.ZERO;
            for (int i = 0; i < tables.size(); i++) {
              if (!before.get(i).equals(UNKNOWN)) {
                time =
                    time.plus(tables.get(i).between(orNull(before.get(i)), orNull(after.get(i))));
              }
            }
            sum.put(from, to, time);
          }
        });
    return sum.build();
  }

  private static @Nullable String orNull(String part) {
    return part.equals("-") ? null : part;
  }

  private Set<String> partsOf(Set<String> families, int index) {
    return families.stream()
        .map(family -> split(family).get(index))
        .filter(part -> orNull(part) != null && !part.equals(UNKNOWN))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private List<String> split(String family) {
    List<String> split = List.of(family.split(Pattern.quote(SEPARATOR), -1));
    if (split.size() != parts.size()) {
      throw new InvalidInputException(
          "the family "
              + Words.quote(family)
              + " must have one value for each of the "
              + parts.size()
              + " columns of changeovers, with "
              + Words.quote(SEPARATOR)
              + " between them");
    }
    return split;
  }
}
