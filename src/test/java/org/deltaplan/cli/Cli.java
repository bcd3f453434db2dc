package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** One command line, run in this JVM, with what it printed. Public for tests of other packages. */
public record Cli(int code, String out, String err) {
  /** Each argument is one word; paths and numbers are turned into text. */
  public static synchronized Cli run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    java.io.PrintStream original = System.out;
    System.setOut(new java.io.PrintStream(out, true, StandardCharsets.UTF_8));
    try {
      int code =
          Main.run(
              new PrintWriter(out, false, StandardCharsets.UTF_8),
              new PrintWriter(err),
              Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
      return new Cli(code, out.toString(StandardCharsets.UTF_8), err.toString());
    } finally {
      System.setOut(original);
    }
  }

  /**
   * Splits a line at spaces, and puts the values, each as one word, in place of each {@code {}}.
   */
  public static Cli line(String line, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    return run(
        Arrays.stream(line.split(" "))
            .map(word -> word.equals("{}") ? next.next() : word)
            .toArray());
  }

  public Cli exits(int expected) {
    assertEquals(expected, code, this::toString);
    return this;
  }

  /** Asserts that stderr holds the text, and no stack trace. */
  public Cli says(String text) {
    assertTrue(err.contains(text), () -> "no '" + text + "' in " + this);
    assertFalse(err.contains("\tat "), this::toString);
    return this;
  }

  /** Stdout, which must be one JSON object and nothing else. */
  public JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }
}
