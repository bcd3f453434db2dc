package org.deltaplan.algorithm.external;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The environment variables from which every JVM takes options. A JVM that deltaplan starts sets
 * its own heap and collector, so it gets them under other names. A user's program gets them back.
 */
public final class JavaVariables {
  private static final List<String> NAMES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");
  private static final String HIDDEN = "DELTAPLAN_HIDDEN_";

  private JavaVariables() {}

  public static void hide(Map<String, String> environment) {
    NAMES.forEach(name -> rename(environment, name, HIDDEN + name));
  }

  /** Lines for {@code sh} that do what {@link #hide} does. */
  public static String hidingScript() {
    return NAMES.stream()
        .map(
            name ->
                "[ -z \"${X:-}\" ] || export Y=\"$X\"; unset X\n"
                    .replace("Y", HIDDEN + "X")
                    .replace("X", name))
        .collect(Collectors.joining());
  }

  static void restore(Map<String, String> environment) {
    NAMES.forEach(name -> rename(environment, HIDDEN + name, name));
  }

  private static void rename(Map<String, String> environment, String from, String to) {
    String value = environment.remove(from);
    if (value != null) {
      environment.put(to, value);
    }
  }
}
