package org.deltaplan.instance.family;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.instance.family.Family.Choice;
import org.deltaplan.instance.family.Family.Link;
import org.deltaplan.instance.family.Family.Node;
import org.deltaplan.model.Delta;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.model.formula.Formula;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;

/** Spells out one member of a family. */
final class Expansion {
  private record Given(Delta delta, Link link) {}

  private final Family family;
  private final int k;
  private final long scale;
  private final VersionGraph.Builder graph = VersionGraph.builder();

  /** The number of each fixed version, and of the first copy of each repeated one. */
  private final Map<String, Integer> numbers = new HashMap<>();

  /** In the order of the graph's deltas. */
  private final Map<Long, Given> deltas = new TreeMap<>();

  Expansion(Family family, int k, long scale) {
    this.family = family;
    this.k = family.repeated().isEmpty() ? 1 : k;
    this.scale = scale;
    if (k < 1 || scale < 1) {
      throw new InputException("k and M must be 1 or more.");
    }
    double count =
        family.deltas().stream()
            .mapToDouble(link -> Math.pow(this.k, link.loops()) / Math.max(1, link.loops()))
            .sum();
    if ((long) k * family.repeated().size() > VersionGraph.MAX_VERSIONS
        || count > VersionGraph.MAX_DELTAS) {
      throw new InputException(
          "at k = " + Numbers.grouped(k) + ", the graph would have too many versions or deltas.");
    }
  }

  Member member() {
    family.before().forEach(node -> add(node, 0));
    for (int i = 1; i <= k; i++) {
      for (Node node : family.repeated()) {
        add(node, i);
      }
    }
    family.after().forEach(node -> add(node, 0));
    family.deltas().stream().sorted(Comparator.comparingInt(Link::loops)).forEach(this::add);
    for (Given given : deltas.values()) {
      Delta delta = given.delta;
      graph.delta(delta.from(), delta.to(), delta.storage(), delta.retrieval());
    }
    VersionGraph built = graph.build();
    long budget = whole(family.budget(), family.budget(), "the budget", k, scale, 0, 0);
    List<Link> links = deltas.values().stream().map(Given::link).toList();
    return new Member(k, scale, built, new Problem(family.kind(), budget), reference(built), links);
  }

  private void add(Node node, int i) {
    String name = i == 0 ? node.name() : node.name() + "_" + i;
    int number =
        graph.version(
            name,
            whole(node.size(), node, "the size of " + name, k, scale, i, 0),
            whole(node.read(), node, "the read cost of " + name, k, scale, i, 0),
            whole(node.weight(), node, "the weight of " + name, k, scale, i, 0));
    numbers.putIfAbsent(node.name(), number);
  }

  private void add(Link link) {
    for (int i = 1; i <= (link.loops() > 0 ? k : 1); i++) {
      for (int j = i + 1; j <= (link.loops() > 1 ? k : i + 1); j++) {
        int from = number(link.from(), i, j);
        int to = number(link.to(), i, j);
        if (from < 0 || to < 0 || from == to) {
          continue;
        }
        long key = ((long) to << Integer.SIZE) | from;
        Given earlier = deltas.get(key);
        if (earlier != null && earlier.link.loops() < link.loops()) {
          continue;
        }
        String title = link.title();
        long storage = whole(link.storage(), link, "the storage of " + title, k, scale, i, j);
        long retrieval = whole(link.retrieval(), link, "the retrieval of " + title, k, scale, i, j);
        Delta delta = new Delta(from, to, storage, retrieval);
        if (earlier != null && !earlier.delta.equals(delta)) {
          throw Blame.on(
              link, atK() + title + " and " + earlier.link.title() + " give one delta two costs.");
        }
        deltas.put(key, new Given(delta, link));
      }
    }
  }

  /** A version's number, or -1 if there is no such copy. */
  private int number(Place place, int i, int j) {
    int copy = place.copy().number(i, j, k);
    return copy < 1 || copy > k
        ? -1
        : Objects.requireNonNull(numbers.get(place.name())) + (copy - 1) * family.repeated().size();
  }

  private Plan reference(VersionGraph built) {
    int[] parents = new int[built.versions()];
    Arrays.fill(parents, Plan.MATERIALISED);
    int[] loops = new int[parents.length];
    Arrays.fill(loops, Integer.MAX_VALUE);
    for (Choice choice :
        family.reference().stream()
            .sorted(Comparator.comparingInt(each -> each.version().copy().loops))
            .toList()) {
      int own = choice.version().copy().loops;
      for (int i = 1; i <= (own > 0 ? k : 1); i++) {
        int version = number(choice.version(), i, 0);
        int parent = choice.parent() == null ? Plan.MATERIALISED : number(choice.parent(), i, 0);
        boolean absent = version < 0 || (choice.parent() != null && parent < 0);
        if (absent || version == parent || loops[version] < own) {
          continue;
        }
        if (loops[version] == own && parents[version] != parent) {
          throw Blame.on(
              choice, atK() + "the reference gives " + built.name(version) + " two parents.");
        }
        if (built.arc(parent, version) < 0) {
          throw Blame.on(
              choice,
              "%sthe reference needs the delta %s -> %s, which the family does not have."
                  .formatted(atK(), built.name(parent), built.name(version)));
        }
        parents[version] = parent;
        loops[version] = own;
      }
    }
    try {
      Checker.check(built, Plan.of(parents));
    } catch (InvalidPlanException e) {
      throw Blame.on(
          family.reference().get(0), atK() + "the reference is no plan: " + e.getMessage());
    }
    return Plan.of(parents);
  }

  private String atK() {
    return family.repeated().isEmpty() ? "" : "at k = " + k + ", ";
  }

  /** A formula's value as a cost. An error blames the part, and calls the value {@code what}. */
  static long whole(Formula formula, Object part, String what, int k, long scale, int i, int j) {
    BigFraction value = formula.exact(k, scale, i, j).orElse(null);
    boolean whole = value != null && value.getDenominator().equals(BigInteger.ONE);
    boolean natural = value != null && whole && value.getNumerator().signum() >= 0;
    if (value != null && natural && value.getNumerator().bitLength() < Long.SIZE) {
      return value.getNumerator().longValue();
    }
    String subject = "at k = " + k + " and M = " + Numbers.grouped(scale) + ", " + what;
    if (natural) {
      throw new InputException(subject + " is too large.", new ArithmeticException());
    }
    throw Blame.on(
        part,
        subject
            + (whole
                ? " is negative. Raise least-k or least-M."
                : " is not a whole number. Use floor(...), or set step-k or step-M."));
  }
}
