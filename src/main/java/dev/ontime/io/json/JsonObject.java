package dev.ontime.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.ontime.io.source.Place;
import dev.ontime.io.source.Source;
import dev.ontime.io.source.Words;
import dev.ontime.io.table.Field;
import dev.ontime.io.time.TimeReader;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object, with checked access to its fields. Errors name the field; callers add the owner.
 * Values are text, {@link Rational}, Boolean, lists or objects. A null counts as absent.
 */
public final class JsonObject {
  private static final int MAX_DEPTH = 16;
  private static final int MAX_STRING = 10_000;
  private static final int MAX_NUMBER_LENGTH = 64;
  private static final int MAX_ITEMS = 10_000_000;

  /**
   * A table of changeovers may hold millions of these. Each is made when it is first read; threads
   * that race make equal ones.
   */
  private static final @Nullable Rational[] SMALL = new Rational[4096];

  /**
   * A number that a {@link Rational} cannot hold. It is reported when its field is read, with its
   * owner's name.
   */
  private record Oversized(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  public final Map<String, Object> fields = new LinkedHashMap<>();

  /**
   * Reads a file's one object. The items of the named list go to the consumer as they come, and are
   * not kept.
   */
  public static JsonObject read(
      Source source, String streamedKey, int longestText, Consumer<Object> items)
      throws IOException {
    try (InputStream in = source.open(Source.MAX_BYTES);
        JsonParser parser = factory(Math.max(MAX_STRING, longestText)).createParser(in)) {
      try {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
          throw new InvalidInputException(
              "expected a JSON object, { ... }, with a list \"" + streamedKey + "\"");
        }
        JsonObject root = readObject(parser, streamedKey, items);
        if (parser.nextToken() != null) {
          throw new InvalidInputException(
              position(parser) + "more follows the end of the JSON object");
        }
        return root;
      } catch (JsonProcessingException e) {
        String reason =
            Objects.toString(e.getOriginalMessage(), "")
                .replaceAll(
                    "(?s),? from `.*`| \\((start marker|for \\w+ starting) .*|: enable `.*", "");
        throw new InvalidInputException(position(parser) + "not valid JSON: " + reason, e);
      }
    }
  }

  private static JsonFactory factory(int maxString) {
    return JsonFactory.builder()
        .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(MAX_DEPTH)
                .maxStringLength(maxString)
                .maxNameLength(MAX_STRING)
                .maxNumberLength(MAX_NUMBER_LENGTH)
                .build())
        .build();
  }

  private static String position(JsonParser parser) {
    return "line "
        + parser.currentLocation().getLineNr()
        + ", column "
        + parser.currentLocation().getColumnNr()
        + ": ";
  }

  private static JsonObject readObject(
      JsonParser parser, @Nullable String streamedKey, Consumer<Object> items) throws IOException {
    JsonObject object = new JsonObject();
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      JsonToken token = parser.nextToken();
      Object value = List.of();
      if (token == JsonToken.START_ARRAY && key.equals(streamedKey)) {
        // A later format's items would fail with a less helpful message.
        object.checkVersion();
        readItems(parser, items);
      } else {
        value = readValue(parser);
      }
      if (token != JsonToken.VALUE_NULL && object.fields.put(key, value) != null) {
        throw new InvalidInputException(
            position(parser) + "the key " + Words.quote(key) + " appears twice");
      }
    }
    return object;
  }

  private static void readItems(JsonParser parser, Consumer<Object> items) throws IOException {
    for (int count = 0; parser.nextToken() != JsonToken.END_ARRAY; count++) {
      if (count == MAX_ITEMS) {
        throw new InvalidInputException(
            position(parser) + "a list has more than the limit of " + MAX_ITEMS + " items");
      }
      items.accept(readValue(parser));
    }
  }

  private static Object readValue(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> readObject(parser, null, item -> {});
      case START_ARRAY -> {
        List<Object> list = new ArrayList<>();
        readItems(parser, list::add);
        yield list;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> readNumber(parser);
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NULL -> new Oversized("null");
      default -> parser.getText();
    };
  }

  private static Rational small(int whole) {
    Rational number = SMALL[whole];
    if (number == null) {
      number = Rational.of(whole, 1);
      SMALL[whole] = number;
    }
    return number;
  }

  private static Object readNumber(JsonParser parser) throws IOException {
    if (parser.currentToken() == JsonToken.VALUE_NUMBER_INT && parser.getTextLength() < 18) {
      long whole = parser.getLongValue();
      return whole >= 0 && whole < SMALL.length ? small((int) whole) : Rational.of(whole, 1);
    }
    try {
      return Rational.parse(parser.getText());
    } catch (InvalidInputException e) {
      return new Oversized(parser.getText());
    }
  }

  public static JsonObject asObject(Object value) {
    if (value instanceof JsonObject object) {
      return object;
    }
    throw expected("an object", value);
  }

  public static String asName(Object value) {
    if (value instanceof String || value instanceof Rational) {
      return value.toString();
    }
    throw expected("text", value);
  }

  /** Returns a number, or text that may be a time or a duration. */
  public static Object asScalar(Object value) {
    if (value instanceof String text) {
      return TimeReader.numberOrText(Words.trim(text));
    }
    if (value instanceof Rational) {
      return value;
    }
    throw expected("a number of at most 18 digits", value);
  }

  public static Rational asNumber(Object value) {
    if (asScalar(value) instanceof Rational number) {
      return number;
    }
    throw expected("a number", value);
  }

  public static List<?> asList(Object value) {
    if (value instanceof List<?> list) {
      return list;
    }
    throw expected("a list", value);
  }

  static Boolean asFlag(Object value) {
    if (value instanceof Boolean flag) {
      return flag;
    }
    throw expected("true or false", value);
  }

  private static InvalidInputException expected(String kind, Object value) {
    String found =
        value instanceof JsonObject
            ? "an object"
            : value instanceof List
                ? "a list"
                : value instanceof String ? Words.quote(value) : value.toString();
    return new InvalidInputException("expected " + kind + ", found " + found);
  }

  /** Returns a field as the reader converts it, or null if it is absent. */
  public <T> @Nullable T optional(String key, Function<Object, T> reader) {
    Object value = fields.get(key);
    return value == null ? null : Place.at(key, () -> reader.apply(value));
  }

  public <T> T required(String key, Function<Object, T> reader) {
    T value = optional(key, reader);
    if (value == null) {
      throw new InvalidInputException(key + ": missing");
    }
    return value;
  }

  /** Passes a field on, if it is there. */
  <T> void ifPresent(String key, Function<Object, T> reader, Consumer<T> receiver) {
    T value = optional(key, reader);
    if (value != null) {
      receiver.accept(value);
    }
  }

  /** Passes on each name and value of a field that is an object, if it is there. */
  <T> void entries(String key, Function<Object, T> reader, BiConsumer<String, T> receiver) {
    ifPresent(
        key,
        JsonObject::asObject,
        inner -> {
          for (String name : inner.fields.keySet()) {
            receiver.accept(name, Place.at(key, () -> inner.required(name, reader)));
          }
        });
  }

  /** Returns a list field with each item converted, or an empty list. */
  public <T> List<T> list(String key, Function<Object, T> reader) {
    return Objects.requireNonNullElse(
        optional(key, value -> asList(value).stream().<T>map(reader).toList()), List.of());
  }

  /** Refuses any other key, and suggests the nearest of these. */
  JsonObject allow(List<String> known) {
    for (String key : fields.keySet()) {
      if (!known.contains(key)) {
        throw new InvalidInputException(
            "unknown key "
                + Words.quote(key)
                + "; did you mean \""
                + Field.jsonKeyFor(key)
                    .filter(known::contains)
                    .orElseGet(() -> Words.nearest(key, known))
                + "\"?");
      }
    }
    return this;
  }

  /** Refuses a file of a later format than this release knows. */
  public void checkVersion() {
    Rational version = optional("formatVersion", JsonObject::asNumber);
    if (version != null && !version.equals(Rational.ONE)) {
      throw new InvalidInputException(
          "formatVersion: "
              + version
              + " is not known to this release of ontime, which reads version 1");
    }
  }
}
