package org.deltaplan.instance.family;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.instance.family.Family.Choice;
import org.deltaplan.instance.family.Family.Link;
import org.deltaplan.instance.family.Family.Node;
import org.deltaplan.io.yaml.YamlValue;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.formula.Formula;

/** Reads a family's file, and makes its first members so that their errors get a line too. */
final class FamilyReader {
  private static final List<String> KEYS =
      List.of(
          "problem",
          "class",
          "budget",
          "least-k",
          "step-k",
          "least-M",
          "step-M",
          "fixed",
          "repeated",
          "after",
          "deltas",
          "reference");
  private static final Pattern ARROW = Pattern.compile("(.+?)(<->|↔|->|→)(.+)");
  private static final int MOST_K = 1000;

  /** With three copies there is a first, a last and one between them. */
  private static final int TRIED = 3;

  private final YamlValue root;
  private final Map<String, YamlValue> keys;
  private final IdentityHashMap<Object, YamlValue> lines = new IdentityHashMap<>();

  private FamilyReader(YamlValue root) {
    this.root = root;
    this.keys = root.map(KEYS);
  }

  static Family read(String text, String label) {
    String spaced =
        text.replace('\u00a0', ' '); // No name or formula has a no-break space of its own.
    FamilyReader reader = new FamilyReader(YamlValue.parse(spaced, label, "a family"));
    return reader.root.placed(reader::checked);
  }

  private Family checked() {
    try {
      Family family = family();
      Domain domain = family.domain();
      for (int step = 0; step < TRIED; step++) {
        int k = domain.leastK() + step * domain.stepK();
        family.member(k, domain.nextScale(k, 1));
      }
      return family;
    } catch (InputException e) {
      throw e.getCause() instanceof Blame blame
          ? lines.getOrDefault(blame.part, root).wrong(String.valueOf(e.getMessage()))
          : e;
    }
  }

  private Family family() {
    YamlValue budget = root.required(keys, "budget");
    root.required(keys, "reference");
    return new Family(
        parsed(root.required(keys, "problem"), Problem.Kind::named),
        keys.containsKey("class") ? parsed(keys.get("class"), Properties::parse) : Properties.NONE,
        at(budget, formula(budget)),
        entries("fixed", this::node),
        entries("repeated", this::node),
        entries("after", this::node),
        entries("deltas", this::links).stream().flatMap(List::stream).toList(),
        entries("reference", this::choice),
        domain());
  }

  private Domain domain() {
    return at(
        keys.getOrDefault("least-M", root),
        new Domain(
            (int) number("least-k", MOST_K),
            (int) number("step-k", MOST_K),
            formula(keys, "least-M", "1"),
            number("step-M", Integer.MAX_VALUE)));
  }

  private long number(String key, long most) {
    return keys.containsKey(key) ? keys.get(key).whole(1, most) : 1;
  }

  private <T> List<T> entries(String key, Function<YamlValue, T> reading) {
    List<T> parts = new ArrayList<>();
    if (keys.containsKey(key)) {
      for (YamlValue entry : keys.get(key).map().values()) {
        parts.add(at(entry, entry.placed(() -> reading.apply(entry))));
      }
    }
    return parts;
  }

  private Node node(YamlValue entry) {
    if (!entry.isMap()) {
      return new Node(entry.key(), formula(entry));
    }
    Map<String, YamlValue> costs = entry.map(List.of("size", "read", "weight"));
    return new Node(
        entry.key(),
        formula(entry.required(costs, "size")),
        formula(costs, "read", "0"),
        formula(costs, "weight", "1"));
  }

  private List<Link> links(YamlValue entry) {
    Matcher arrow = ARROW.matcher(entry.key());
    if (!arrow.matches()) {
      throw entry.wrong(
          "'" + entry.key() + "' is no delta. Write A -> B, or A <-> B for both ways.");
    }
    Map<String, YamlValue> costs =
        entry.isMap()
            ? entry.map(List.of("storage", "retrieval"))
            : Map.of("storage", entry, "retrieval", entry);
    Link link =
        new Link(
            Place.parse(arrow.group(1)),
            Place.parse(arrow.group(3)),
            formula(entry.required(costs, "storage")),
            formula(entry.required(costs, "retrieval")));
    return arrow.group(2).matches("->|→")
        ? List.of(at(entry, link))
        : List.of(at(entry, link), at(entry, link.reversed()));
  }

  private Choice choice(YamlValue entry) {
    return new Choice(
        Place.parse(entry.key()),
        entry.text().equalsIgnoreCase(Spelling.WHOLE) ? null : Place.parse(entry.text()));
  }

  private <T> T at(YamlValue line, T part) {
    lines.put(part, line);
    return part;
  }

  private static Formula formula(Map<String, YamlValue> values, String key, String usual) {
    return values.containsKey(key) ? formula(values.get(key)) : Family.formula(usual);
  }

  private static Formula formula(YamlValue value) {
    return parsed(value, Family::formula);
  }

  private static <T> T parsed(YamlValue value, Function<String, T> parser) {
    return value.placed(() -> parser.apply(value.text()));
  }
}
