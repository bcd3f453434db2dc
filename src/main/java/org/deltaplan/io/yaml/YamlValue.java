package org.deltaplan.io.yaml;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A value in a YAML file that knows its line. Every scalar is text until a number is asked for. */
public record YamlValue(String file, String key, Node node) {
  public static final int MOST_NUMBERS = 100_000;
  private static final String MERGE = "<<";

  public static YamlValue read(Path path) {
    return parse(TextFile.read(path), TextFile.label(path), "the spec");
  }

  /** A file's text. {@code whole} is what an error calls the value at its top. */
  public static YamlValue parse(String text, String file, String whole) {
    return new YamlValue(file, whole, YamlText.parse(text, file));
  }

  /** Text that a command has put together from its options. Its errors name no line. */
  public static YamlValue of(String text) {
    return new YamlValue("", "the spec", YamlText.parse(text, "the options"));
  }

  public InputException wrong(String cause) {
    return new InputException(
        file.isEmpty() ? cause : file + ":" + (node.getStartMark().getLine() + 1) + ": " + cause);
  }

  /** Runs something that may refuse this value, and puts the line in front of its message. */
  public <T> T placed(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      throw message.startsWith(file + ":") ? e : wrong(message);
    }
  }

  public boolean isMap() {
    return node instanceof MappingNode;
  }

  public String text() {
    if (!(node instanceof ScalarNode scalar)) {
      throw wrong(
          key
              + " takes one value"
              + (isMap() ? "; text with ': ' in it needs quotes." : ", not a list."));
    }
    if (scalar.getValue().isBlank()) {
      throw wrong(key + " has no value.");
    }
    return scalar.getValue().strip();
  }

  public long whole(long least, long most) {
    String text = text();
    long value;
    try {
      value = new BigDecimal(text).longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw wrong(key + " takes a whole number, not '" + text + "'.");
    }
    if (value < least || value > most) {
      throw wrong(
          key
              + " must be "
              + (value < least ? "at least " + least : "at most " + most)
              + ", not "
              + text
              + ".");
    }
    return value;
  }

  /** The items of a list. A single value is a list of one. */
  public List<YamlValue> items() {
    if (!(node instanceof SequenceNode list)) {
      return List.of(this);
    }
    if (list.getValue().isEmpty()) {
      throw wrong(key + " is empty.");
    }
    return list.getValue().stream().map(item -> new YamlValue(file, key, item)).toList();
  }

  /** The items as text, with each {@code {from, to, step}} spelt out. */
  public List<String> series() {
    return spelt().stream().map(YamlValue::text).toList();
  }

  /** The items, with each {@code {from, to, step}} spelt out. */
  public List<YamlValue> spelt() {
    List<YamlValue> values = new ArrayList<>();
    for (YamlValue item : items()) {
      if (!item.isMap()) {
        values.add(item);
        continue;
      }
      Map<String, YamlValue> range = item.map(List.of("from", "to", "step"));
      long from = item.required(range, "from").whole(0, Long.MAX_VALUE);
      long to = item.required(range, "to").whole(from, Long.MAX_VALUE);
      long step =
          range.containsKey("step") ? item.required(range, "step").whole(1, Long.MAX_VALUE) : 1;
      if ((to - from) / step >= MOST_NUMBERS) {
        throw item.wrong("the range has more than " + Numbers.grouped(MOST_NUMBERS) + " values.");
      }
      LongStream.rangeClosed(0, (to - from) / step)
          .forEach(i -> values.add(item.replacedBy(Long.toString(from + i * step))));
    }
    return values;
  }

  private YamlValue replacedBy(String text) {
    return new YamlValue(
        file,
        key,
        new ScalarNode(Tag.STR, text, node.getStartMark(), node.getEndMark(), ScalarStyle.PLAIN));
  }

  /** The value as the name of a file or folder, which starts from another folder. */
  public Path path(Path from) {
    try {
      return from.resolve(text());
    } catch (InvalidPathException e) {
      throw wrong("this is not a file name: " + e.getReason() + ".");
    }
  }

  /** The keys and values of a map, whatever the keys are. */
  public Map<String, YamlValue> map() {
    return map(List.of());
  }

  /** The keys and values of a map. Unless {@code known} is empty, any other key is an error. */
  public Map<String, YamlValue> map(List<String> known) {
    Map<String, YamlValue> entries = new LinkedHashMap<>();
    Set<Node> seen = new HashSet<>();
    Deque<YamlValue> maps = new ArrayDeque<>(List.of(this));
    while (!maps.isEmpty()) {
      YamlValue next = maps.pop();
      if (seen.add(next.node)) {
        Map<String, YamlValue> own = next.ownEntries(known);
        // A map's own keys override those that it merges, and earlier merges override later ones.
        YamlValue merged = own.remove(MERGE);
        own.forEach(entries::putIfAbsent);
        List<YamlValue> sources = merged == null ? List.of() : merged.items();
        for (int i = sources.size() - 1; i >= 0; i--) {
          maps.push(sources.get(i));
        }
      }
    }
    return entries;
  }

  private Map<String, YamlValue> ownEntries(List<String> known) {
    if (!(node instanceof MappingNode mapping)) {
      throw wrong(key + " needs lines of the form 'key: value'.");
    }
    Map<String, YamlValue> entries = new LinkedHashMap<>();
    for (NodeTuple pair : mapping.getValue()) {
      YamlValue name = new YamlValue(file, "a key", pair.getKeyNode());
      if (!known.isEmpty() && !known.contains(name.text()) && !name.text().equals(MERGE)) {
        throw name.wrong("unknown key '" + name.text() + "'. " + advice(name.text(), known));
      }
      if (entries.put(name.text(), new YamlValue(file, name.text(), pair.getValueNode())) != null) {
        throw name.wrong("the key '" + name.text() + "' is given twice.");
      }
    }
    return entries;
  }

  public YamlValue required(Map<String, YamlValue> entries, String name) {
    YamlValue entry = entries.get(name);
    if (entry == null) {
      throw wrong("the key '" + name + "' is missing.");
    }
    return entry;
  }

  private static String advice(String typed, List<String> known) {
    Set<String> pairs = letterPairs(typed);
    ToLongFunction<String> shared =
        name -> letterPairs(name).stream().filter(pairs::contains).count();
    return known.stream()
        .filter(name -> 2 * shared.applyAsLong(name) >= Math.max(pairs.size(), name.length() - 1))
        .max(Comparator.comparingLong(shared))
        .map(name -> "Did you mean '" + name + "'?")
        .orElse("Use " + String.join(", ", known) + ".");
  }

  private static Set<String> letterPairs(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    return IntStream.range(1, lower.length())
        .mapToObj(i -> lower.substring(i - 1, i + 1))
        .collect(Collectors.toSet());
  }
}
