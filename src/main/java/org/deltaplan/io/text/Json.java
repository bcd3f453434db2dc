package org.deltaplan.io.text;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import java.io.EOFException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.model.InputException;

/** Reads and prints JSON in one style. */
public final class Json {
  private static final Gson GSON =
      new GsonBuilder()
          .serializeNulls()
          .disableHtmlEscaping()
          .setStrictness(Strictness.STRICT)
          .create();
  private static final Pattern PLACE = Pattern.compile("line (\\d+) column (\\d+)");

  private Json() {}

  /** One line of JSON. */
  public static String print(JsonElement value) {
    return GSON.toJson(value);
  }

  /** A list of texts. */
  public static JsonArray strings(List<?> items) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(item.toString()));
    return array;
  }

  public static void write(JsonElement value, Path path) {
    AtomicFile.write(path, out -> out.append(print(value)).append('\n'));
  }

  public static JsonElement read(Path path) {
    return parse(TextFile.read(path), TextFile.label(path));
  }

  /** The label names the text in a message. */
  public static JsonElement parse(String text, String label) {
    if (text.isBlank()) {
      throw new InputException(label + ":1: the file is empty.");
    }
    try {
      return GSON.fromJson(text, JsonElement.class);
    } catch (JsonParseException e) {
      Matcher place = PLACE.matcher(String.valueOf(e.getMessage()));
      String where =
          place.find() ? ":" + place.group(1) + ": at column " + place.group(2) + "," : ":";
      throw new InputException(
          label
              + where
              + (e.getCause() instanceof EOFException
                  ? " the JSON is cut off."
                  : " this is not valid JSON."),
          e);
    }
  }
}
