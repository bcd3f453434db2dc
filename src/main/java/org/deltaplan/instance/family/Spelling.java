package org.deltaplan.instance.family;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.deltaplan.instance.family.Family.Choice;
import org.deltaplan.instance.family.Family.Link;
import org.deltaplan.instance.family.Family.Node;
import org.deltaplan.instance.family.Place.Copy;
import org.deltaplan.model.InputException;
import org.deltaplan.model.formula.Formula;

/** Checks that each part of a family names only versions and letters that mean something there. */
final class Spelling {
  /** The parent of a version that is stored whole, in a file. */
  static final String WHOLE = "whole";

  private final Map<String, Boolean> isRepeated = new HashMap<>();
  private final boolean repeats;

  Spelling(List<Node> before, List<Node> repeated, List<Node> after) {
    repeats = !repeated.isEmpty();
    before.forEach(node -> declare(node, false));
    repeated.forEach(node -> declare(node, true));
    after.forEach(node -> declare(node, false));
    if (isRepeated.isEmpty()) {
      throw new InputException("the family has no versions. List some under fixed or repeated.");
    }
  }

  private void declare(Node node, boolean repeated) {
    String name = node.name();
    if (!name.matches("\\p{L}[\\p{L}\\p{N}_']*") || name.equalsIgnoreCase(WHOLE)) {
      throw Blame.on(
          node,
          "'%s' cannot name a version. Use a letter, then letters, digits, _ or ', and not 'whole'."
              .formatted(name));
    }
    if (isRepeated.put(name, repeated) != null) {
      throw Blame.on(node, "version " + name + " is given twice.");
    }
    letters(node, node.formulas(), repeated ? 1 : 0);
  }

  void check(Formula budget, List<Link> deltas, List<Choice> reference, Domain domain) {
    letters(budget, Stream.of(budget), 0);
    letters(domain, Stream.of(domain.leastScale()), 0);
    if (domain.leastScale().uses("M")) {
      throw Blame.on(domain, "least-M cannot depend on M.");
    }
    for (Link link : deltas) {
      ends(link, link.from(), link.to());
      letters(link, link.formulas(), link.loops());
      if (link.loops() == 2 && link.from().copy() != Copy.EACH && link.to().copy() != Copy.EACH) {
        throw Blame.on(link, "[j] is every copy after copy i, so the other end needs [i].");
      }
    }
    for (Choice choice : reference) {
      Place parent = choice.parent();
      if (parent == null) {
        known(choice, choice.version());
      } else {
        ends(choice, parent, choice.version());
      }
      int loops = Math.min(1, choice.version().copy().loops);
      if (choice.version().copy().loops > 1 || (parent != null && parent.copy().loops > loops)) {
        throw Blame.on(choice, "a version has one parent, but this line stands for several.");
      }
    }
  }

  private void ends(Object part, Place from, Place to) {
    known(part, from);
    known(part, to);
    if (from.equals(to)) {
      throw Blame.on(part, to + " cannot be a delta of itself.");
    }
  }

  private void known(Object part, Place place) {
    Boolean repeated = isRepeated.get(place.name());
    if (repeated == null) {
      throw Blame.on(part, "there is no version '" + place.name() + "'.");
    }
    if (repeated == (place.copy() == Copy.FIXED)) {
      throw Blame.on(
          part,
          (repeated
                  ? "%1$s is repeated, so say which copy: %1$s[i] for each, %1$s[1] or %1$s[k]."
                  : "%1$s is fixed, so it has no copies. Leave out the brackets.")
              .formatted(place.name()));
    }
  }

  private void letters(Object part, Stream<Formula> formulas, int loops) {
    for (Formula formula : formulas.toList()) {
      if (formula.uses("k") && !repeats) {
        throw Blame.on(part, "k counts the copies, but no version is repeated.");
      }
      if ((formula.uses("i") && loops < 1) || (formula.uses("j") && loops < 2)) {
        throw Blame.on(
            part,
            "%s uses %s, which numbers no copy here."
                .formatted(formula, formula.uses("j") ? "j" : "i"));
      }
    }
  }
}
