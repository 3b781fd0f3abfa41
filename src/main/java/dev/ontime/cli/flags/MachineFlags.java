package dev.ontime.cli.flags;

import dev.ontime.io.ReadOptions;
import dev.ontime.io.source.Place;
import dev.ontime.model.Hours;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what machines and resources there are. */
public final class MachineFlags {
  @Option(
      names = "--machines",
      paramLabel = "N|A,B",
      description = "A table's machines: a number, or names.")
  public @Nullable String machines;

  @Option(
      names = "--speeds",
      split = ",",
      paramLabel = "S",
      description = "The machines' speeds, such as 3,2,1.")
  private List<String> speeds = new ArrayList<>();

  @Option(
      names = "--machines-from",
      paramLabel = "FILE",
      description =
          "A table of machines: machine, group, speed, hours, and from and to for open periods.")
  private @Nullable Path file;

  @Option(
      names = "--hours",
      paramLabel = "TEXT",
      description = "Working hours, such as \"Mo-Fr 08:00-12:00,13:00-17:00\".")
  private @Nullable String hours;

  @Option(
      names = "--resources",
      split = "[,;]",
      splitSynopsisLabel = ",",
      paramLabel = "NAME=N",
      description = "Capacities of what jobs share, such as fitter=2,nurse=3.")
  private List<String> resources = new ArrayList<>();

  @Option(
      names = "--changeovers",
      paramLabel = "[COLUMN=]TABLE",
      description =
          "Changeovers by family or by a column: a matrix, or rows of from, to, time and perhaps"
              + " machine.")
  private List<String> changeoverTables = new ArrayList<>();

  @Option(
      names = "--changeover",
      paramLabel = "[COLUMN=]DURATION",
      description =
          "One changeover between any two families, or values of a column. Several add up.")
  private List<String> changeovers = new ArrayList<>();

  /** Returns the files that the flags name. */
  public Stream<Path> files() {
    return Stream.concat(
        Stream.ofNullable(file),
        changeoverTables.stream().map(value -> TableValue.of("--changeovers", value).path()));
  }

  ReadOptions addTo(ReadOptions base) {
    ReadOptions options = withResources(base.withMachines(list()));
    String text = hours;
    options =
        text == null ? options : options.withHours(Place.at("--hours", () -> Hours.parse(text)));
    for (String value : changeovers) {
      int equals = value.lastIndexOf('=');
      options =
          options.withChangeover(
              value.substring(0, Math.max(0, equals)), value.substring(equals + 1));
    }
    for (String value : changeoverTables) {
      TableValue table = TableValue.of("--changeovers", value);
      options = options.withChangeoversFrom(table.column(), table.path());
    }
    return file == null ? options : options.withMachinesFrom(file);
  }

  private ReadOptions withResources(ReadOptions base) {
    ReadOptions options = base;
    Set<String> seen = new HashSet<>();
    for (String item : resources) {
      int equals = item.lastIndexOf('=');
      String name = item.substring(0, Math.max(0, equals)).strip();
      if (name.isEmpty() || !seen.add(name)) {
        throw new InvalidInputException(
            "--resources: \""
                + item
                + (name.isEmpty()
                    ? "\" is not written like fitter=2"
                    : "\" names a resource a second time"));
      }
      options =
          options.withResource(
              name, Values.number("--resources " + name, item.substring(equals + 1)));
    }
    return options;
  }

  /** Returns the machines, or none if neither flag is given. */
  public List<Machine> list() {
    if (machines == null && speeds.isEmpty()) {
      return List.of();
    }
    String given = machines == null ? Integer.toString(speeds.size()) : machines.strip();
    List<Machine> list;
    if (given.matches("[-+]?[\\d.]+")) {
      if (!given.matches("\\d{1,5}")
          || Integer.parseInt(given) < 1
          || Integer.parseInt(given) > Problem.MAX_MACHINES) {
        throw new InvalidInputException(
            "--machines: " + given + " must be a whole number from 1 to " + Problem.MAX_MACHINES);
      }
      list = Problem.builder().machines(Integer.parseInt(given)).build().machines();
    } else {
      list = Stream.of(given.split(",", -1)).map(name -> Machine.of(name.strip())).toList();
    }
    if (speeds.isEmpty()) {
      return list;
    }
    if (speeds.size() != list.size()) {
      throw new InvalidInputException(
          "--speeds gives " + speeds.size() + " speeds for " + list.size() + " machines");
    }
    return IntStream.range(0, list.size())
        .mapToObj(k -> list.get(k).withSpeed(Values.number("--speeds", speeds.get(k))))
        .toList();
  }
}
