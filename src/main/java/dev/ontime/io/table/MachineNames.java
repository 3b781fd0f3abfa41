package dev.ontime.io.table;

import dev.ontime.io.source.Place;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Machine;
import dev.ontime.text.Phrases;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A table's machines, from the user or from its own columns, and the cells that name them. */
final class MachineNames {
  private static final Pattern SEPARATOR = Pattern.compile("[,;|]");
  private static final Set<String> ANY = Set.of("any", "all", "*");

  final List<Machine> machines;
  private final Set<String> ids = new HashSet<>();
  private final Map<String, String> groups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> byAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  MachineNames(Table table, ReadSettings settings) {
    machines =
        Stream.<Supplier<List<Machine>>>of(
                () -> settings.machines,
                () -> table.header().durationsOn.keySet().stream().map(Machine::of).toList(),
                () -> namedInCells(table, settings),
                () -> settings.defaultMachines)
            .map(Supplier::get)
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElseThrow(MachineNames::noMachines);
    for (Machine machine : machines) {
      if (!ids.add(machine.id())) {
        throw new InvalidInputException("machine " + machine.id() + ", id: used twice");
      }
      byAnyCase.putIfAbsent(machine.id(), machine.id());
      machine.group().ifPresent(group -> groups.putIfAbsent(group, group));
    }
    table
        .header()
        .durationsOn
        .forEach((name, column) -> Place.at(table.place(column), () -> one(name)));
  }

  private static List<Machine> namedInCells(Table table, ReadSettings settings) {
    Set<String> cells = new LinkedHashSet<>();
    for (Field field : List.of(Field.MACHINES, Field.PIN_MACHINE)) {
      table.rows().forEach(row -> cells.addAll(split(row.cell(table.header().column(field)))));
    }
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    // "Room 1" is one name, but "A B" is two if each also stands alone.
    List<String> names =
        cells.stream()
            .filter(
                name ->
                    !allowsAny(name)
                        && !(name.contains(" ") && cells.containsAll(List.of(name.split(" +", -1))))
                        && seen.add(name))
            .toList();
    if (!names.isEmpty()) {
      settings.notes.accept(
          "the machines are those that the table names: "
              + Phrases.some(names, 10)
              + "; --machines sets others");
    }
    return names.stream().map(Machine::of).toList();
  }

  private static InvalidInputException noMachines() {

    return new InvalidInputException(
        "the table does not say what machines there are; use --machines 3, --machines A,B,"
            + " --machines-from FILE or --speeds 3,2,1, or if a column says where each job must"
            + " run, "
            + Field.MACHINES.column("HEADER"));
  }

  private static List<String> split(String cell) {
    return SEPARATOR.splitAsStream(cell).map(Words::trim).filter(name -> !name.isEmpty()).toList();
  }

  static boolean allowsAny(String cell) {
    return ColumnSample.isBlank(cell) || ANY.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns whether a cell names this machine, alone or among others. */
  static boolean mentions(String cell, String id) {
    return cell.equalsIgnoreCase(id)
        || Stream.concat(split(cell).stream(), Stream.of(cell.split("\\s+", -1)))
            .anyMatch(id::equalsIgnoreCase);
  }

  /** Returns the id of the machine with this name, in any case. */
  String one(String name) {
    String id = ids.contains(name) ? name : byAnyCase.get(name);
    if (id == null) {
      List<String> known = machines.stream().map(Machine::id).toList();
      throw new InvalidInputException(
          "there is no machine "
              + Words.quote(name)
              + " among "
              + Phrases.some(known, 10)
              + (groups.isEmpty() ? "" : ", or the groups " + Phrases.some(groups.values(), 10))
              + "; correct the name, or list it in --machines, or leave that flag out to take the"
              + " machines that the table names");
    }
    return id;
  }

  /** Returns the machines that a cell lists, or none if it allows any. */
  List<String> list(String cell) {
    if (byAnyCase.containsKey(cell) || groups.containsKey(cell)) {
      return List.of(machineOrGroup(cell));
    }
    if (allowsAny(cell)) {
      return List.of();
    }
    return (SEPARATOR.matcher(cell).find()
            ? split(cell).stream()
            : Stream.of(cell.split("\\s+", -1)))
        .map(this::machineOrGroup)
        .toList();
  }

  /** An id wins over a group, and a name in its own case over one in another. */
  private String machineOrGroup(String name) {
    String group = groups.get(name);
    return group == null
            || ids.contains(name)
            || (!group.equals(name) && byAnyCase.containsKey(name))
        ? one(name)
        : group;
  }

  /** Returns the machines that a cell allows. */
  List<Machine> allowed(String cell) {
    List<String> names = list(cell);
    return machines.stream()
        .filter(
            machine ->
                names.isEmpty()
                    || names.contains(machine.id())
                    || machine
                        .group()
                        .filter(group -> names.contains(group) && !ids.contains(group))
                        .isPresent())
        .toList();
  }
}
