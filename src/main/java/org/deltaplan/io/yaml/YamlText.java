package org.deltaplan.io.yaml;

import java.io.StringReader;
import java.util.Locale;
import org.deltaplan.model.InputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;

/** Parses YAML and JSON. SnakeYAML reads YAML 1.1, of which JSON is not quite a subset. */
final class YamlText {
  /** An alias is never expanded here, so many of them cost nothing. */
  private static final int MOST_ALIASES = 100_000;

  private YamlText() {}

  static Node parse(String written, String file) {
    // Text pasted from a web page may have no-break spaces where YAML needs plain ones.
    String text =
        written.stripLeading().matches("(?s)\\{\\s*\".*")
            ? fromJson(written)
            : written.replaceAll("(?m)(?<=^|[-:, \u00a0])\u00a0", " ");
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(MOST_ALIASES);
    while (true) {
      try {
        Node root = new Yaml(options).compose(new StringReader(text));
        if (root == null) {
          throw new InputException(file + ":1: the file is empty.");
        }
        return root;
      } catch (MarkedYAMLException e) {
        Mark mark = e.getProblemMark();
        if (mark == null
            || !String.valueOf(e.getProblem()).contains("unknown escape character /")) {
          throw explain(file, e);
        }
        // YAML 1.2 has \/ too. Only the parser can tell which backslashes are inside quotes.
        int slash = text.offsetByCodePoints(0, mark.getIndex());
        text = text.substring(0, slash - 1) + text.substring(slash);
      } catch (YAMLException e) {
        throw new InputException(file + ": this is not valid YAML: " + e.getMessage() + ".", e);
      }
    }
  }

  /** The same values on the same lines, without tabs, \/, or characters that YAML keeps out. */
  private static String fromJson(String json) {
    StringBuilder yaml = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (quoted && c == '\\' && i + 1 < json.length()) {
        char escaped = json.charAt(++i);
        yaml.append(escaped == '/' ? "/" : "\\" + escaped);
      } else if (quoted
          && ((c >= 0x7f && c <= 0x9f) || c == 0x2028 || c == 0x2029 || c >= 0xfffe)) {
        yaml.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        quoted ^= c == '"';
        yaml.append(!quoted && (c == '\t' || c == '\u00a0') ? ' ' : c);
      }
    }
    return yaml.toString();
  }

  private static InputException explain(String file, MarkedYAMLException e) {
    Mark mark = e.getProblemMark();
    boolean star = String.valueOf(e.getContext()).contains("alias");
    return new InputException(
        file
            + ":"
            + (mark == null ? 1 : mark.getLine() + 1)
            + ": "
            + (star
                ? "a pattern that starts with * needs quotes."
                : "this is not valid YAML: " + e.getProblem() + "."),
        e);
  }
}
