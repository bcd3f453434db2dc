package org.deltaplan.lab;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/**
 * The values that a stored JSON object states. One that is missing, of another type, or not what
 * was worked out is an {@link InvalidPlanException}.
 */
public record StatedValues(JsonObject json) {
  /** Requires each value of an object that was worked out. */
  public void require(JsonObject found) {
    found
        .asMap()
        .forEach(
            (key, value) -> {
              if (!same(get(key), value)) {
                throw wrong(key, value.toString());
              }
            });
  }

  /** Gson's own comparison of numbers goes through doubles, which loses digits of a cost. */
  private static boolean same(JsonElement stated, JsonElement found) {
    BigDecimal one = decimal(stated);
    BigDecimal other = decimal(found);
    return (one == null || other == null) ? stated.equals(found) : one.compareTo(other) == 0;
  }

  private static @Nullable BigDecimal decimal(JsonElement value) {
    try {
      return value instanceof JsonPrimitive number && number.isNumber()
          ? number.getAsBigDecimal()
          : null;
    } catch (NumberFormatException tooLarge) {
      return null;
    }
  }

  public boolean isNull(String key) {
    return get(key).isJsonNull();
  }

  public String text(String key) {
    if (get(key) instanceof JsonPrimitive text && text.isString()) {
      return text.getAsString();
    }
    throw wrong(key, "a text");
  }

  public @Nullable String textOrNull(String key) {
    return isNull(key) ? null : text(key);
  }

  public boolean truth(String key) {
    if (get(key) instanceof JsonPrimitive truth && truth.isBoolean()) {
      return truth.getAsBoolean();
    }
    throw wrong(key, "true or false");
  }

  public <T> T oneOf(String key, T[] choices, Function<T, String> spelling) {
    List<String> words = Arrays.stream(choices).map(spelling).toList();
    int index = words.indexOf(text(key));
    if (index < 0) {
      throw wrong(key, "one of " + String.join(", ", words));
    }
    return choices[index];
  }

  public long signed(String key) {
    try {
      BigDecimal value = decimal(get(key));
      if (value != null) {
        return value.longValueExact();
      }
    } catch (ArithmeticException notALong) {
      // Refused below.
    }
    throw wrong(key, "a whole number");
  }

  public long whole(String key) {
    long value = signed(key);
    if (value < 0) {
      throw wrong(key, "0 or more");
    }
    return value;
  }

  public @Nullable Long wholeOrNull(String key) {
    return isNull(key) ? null : whole(key);
  }

  /** A time or a share. */
  public double number(String key) {
    BigDecimal value = decimal(get(key));
    if (value == null || value.signum() < 0 || Double.isInfinite(value.doubleValue())) {
      throw wrong(key, "a number of 0 or more");
    }
    return value.doubleValue();
  }

  public InvalidPlanException wrong(String key, String right) {
    return new InvalidPlanException(
        "\"" + key + "\" is " + get(key) + ", and should be " + right + ".");
  }

  private JsonElement get(String key) {
    JsonElement value = json.get(key);
    if (value == null) {
      throw new InvalidPlanException("\"" + key + "\" is missing.");
    }
    return value;
  }
}
