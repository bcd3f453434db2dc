package org.deltaplan.lab;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.deltaplan.io.text.Json;
import org.jspecify.annotations.Nullable;

/** Changes a stored file for the length of one check. */
public final class Tampering {
  private Tampering() {}

  /** Runs a check while the file has this text, or with null is gone. */
  public static void with(Path file, @Nullable String text, Runnable check) {
    try {
      byte[] original = Files.readAllBytes(file);
      if (text == null) {
        Files.delete(file);
      } else {
        Files.writeString(file, text);
      }
      check.run();
      Files.write(file, original);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives a JSON file some other values, such as {@code {'status': 'optimal'}}, for good. */
  public static void set(Path file, String values) {
    JsonObject json = Json.read(file).getAsJsonObject();
    JsonParser.parseString(values).getAsJsonObject().asMap().forEach(json::add);
    Json.write(json, file);
  }

  /** Changes and removes each value of a JSON file in turn. The check is told what was done. */
  public static void eachValue(Path file, Set<String> except, Consumer<String> check) {
    JsonObject original = Json.read(file).getAsJsonObject();
    for (String key : original.keySet()) {
      if (except.contains(key)) {
        continue;
      }
      JsonObject json = original.deepCopy();
      json.remove(key);
      with(file, Json.print(json), () -> check.accept(file + " without " + key));
      for (JsonElement other : others(original.get(key))) {
        json.add(key, other);
        with(file, Json.print(json), () -> check.accept(file + " with " + key + " " + other));
      }
    }
  }

  private static List<JsonElement> others(JsonElement value) {
    List<JsonElement> others = new ArrayList<>();
    others.add(value.isJsonNull() ? new JsonPrimitive(1) : JsonNull.INSTANCE);
    if (value instanceof JsonArray list && !list.isEmpty()) {
      JsonArray shorter = list.deepCopy();
      shorter.remove(list.size() - 1);
      others.add(shorter);
    } else if (value instanceof JsonPrimitive one) {
      others.add(
          one.isNumber()
              ? new JsonPrimitive(one.getAsLong() + 1)
              : one.isBoolean()
                  ? new JsonPrimitive(!one.getAsBoolean())
                  : new JsonPrimitive(one.getAsString().toUpperCase(Locale.ROOT)));
    }
    return others;
  }
}
