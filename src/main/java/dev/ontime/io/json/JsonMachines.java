package dev.ontime.io.json;

import dev.ontime.io.source.Place;
import dev.ontime.io.time.ShopTimes;
import dev.ontime.model.Changeovers;
import dev.ontime.model.Hours;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Reads a JSON problem's machines: a number, or a list of ids and objects. */
final class JsonMachines {
  private static final List<String> KEYS =
      List.of(
          "id", "group", "speed", "hours", "open", "overtime", "downtime", "family", "changeovers");

  private final ShopTimes times;

  JsonMachines(ShopTimes times) {
    this.times = times;
  }

  List<Machine> read(Object value) {
    if (value instanceof Rational number && number.denominator() == 1 && number.signum() > 0) {
      return Problem.builder()
          .machines((int) Math.min(number.longValue(), Problem.MAX_MACHINES + 1))
          .build()
          .machines();
    }
    return JsonObject.asList(value).stream().map(this::machine).toList();
  }

  static Hours hours(Object value) {
    return Hours.parse(JsonObject.asName(value));
  }

  /** Reads a table, by the family before and then the family after. */
  Changeovers changeovers(Object value) {
    JsonObject rows = JsonObject.asObject(value);
    Changeovers.Builder table = Changeovers.builder();
    for (String from : List.copyOf(rows.fields.keySet())) {
      rows.entries(
          from,
          time -> times.duration(JsonObject.asScalar(time)),
          (to, time) -> table.put(from, to, time));
      // A large table's text takes several times the room of the table.
      rows.fields.remove(from);
    }
    return table.build();
  }

  private Machine machine(Object value) {
    if (value instanceof String id) {
      return Machine.of(id);
    }
    JsonObject object = JsonObject.asObject(value);
    String id = object.allow(KEYS).required("id", JsonObject::asName);
    String place = "machine " + id;
    Machine machine =
        Machine.of(id)
            .withDowntime(Place.at(place, () -> periods(object, "downtime", times::downtime)))
            .withOpenPeriods(Place.at(place, () -> periods(object, "open", times::period)))
            .withOvertime(Place.at(place, () -> periods(object, "overtime", times::period)));
    machine =
        field(place, object, "speed", JsonObject::asNumber).map(machine::withSpeed).orElse(machine);
    machine =
        field(place, object, "group", JsonObject::asName).map(machine::withGroup).orElse(machine);
    machine =
        field(place, object, "family", JsonObject::asName).map(machine::withFamily).orElse(machine);
    machine =
        field(place, object, "changeovers", this::changeovers)
            .map(machine::withChangeovers)
            .orElse(machine);
    return field(place, object, "hours", JsonMachines::hours)
        .map(machine::withHours)
        .orElse(machine);
  }

  private static <T> Optional<T> field(
      String place, JsonObject object, String key, Function<Object, T> reader) {
    return Place.at(place, () -> Optional.ofNullable(object.optional(key, reader)));
  }

  private static <T> List<T> periods(
      JsonObject object, String key, BiFunction<Object, Object, T> reader) {
    return object.list(
        key,
        item -> {
          JsonObject period = JsonObject.asObject(item).allow(List.of("from", "to"));
          return reader.apply(
              period.required("from", JsonObject::asScalar),
              period.required("to", JsonObject::asScalar));
        });
  }
}
