package org.deltaplan.algorithm.mip;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.deltaplan.model.InputException;

/**
 * A minimisation over bounded non-negative variables, with exact integer coefficients. A variable
 * is known by its number, which is its place in {@link #variables}.
 */
public sealed class LinearModel permits PlanModel {
  /** How a row's sum relates to its right-hand side. */
  public enum Sense {
    AT_MOST,
    EQUAL,
    AT_LEAST;

    /** Takes the sign of the sum less the side. */
    boolean allows(int order) {
      return order == 0 || this == (order < 0 ? AT_MOST : AT_LEAST);
    }
  }

  /** From 0 to {@code upper}. One that is not {@code integer} is an {@link #impliedInteger}. */
  public record Variable(String name, long upper, boolean integer) {}

  /** A constraint. Its name is its kind and its number. */
  public record Row(String name, Sum sum, Sense sense, long side) {}

  /** What every reader of LP and MPS files takes. */
  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]{0,79}");

  private final List<Variable> variables = new ArrayList<>();
  private final Set<String> exportedNames = new HashSet<>();
  private final List<Row> rows = new ArrayList<>();
  private long[] scratch = new long[0];
  private Sum objective = new Sum().merged(scratch);
  private int edits;

  LinearModel() {}

  public List<Variable> variables() {
    return Collections.unmodifiableList(variables);
  }

  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  public Sum objective() {
    return objective;
  }

  /** Adds a variable that is 0 or 1, and returns its number. */
  public int binary(String name) {
    return integer(name, 1);
  }

  /** Adds a variable for a whole number from 0 to {@code upper}, and returns its number. */
  public int integer(String name, long upper) {
    return add(new Variable(name, upper, true));
  }

  /**
   * The same for a variable that can take a whole value anyway once the others do, such as a flow.
   * It is continuous in an exported file and for SCIP, and whole for CP-SAT.
   */
  public int impliedInteger(String name, long upper) {
    return add(new Variable(name, upper, false));
  }

  private int add(Variable variable) {
    requireName(variable.name);
    if (variable.upper < 0) {
      throw new InputException(
          "variable " + variable.name + " has a negative upper limit. Variables start at 0.");
    }
    if (!exportedNames.add(ModelExport.safe(variable.name))) {
      throw new InputException("the model has a variable " + variable.name + " already.");
    }
    edits++;
    variables.add(variable);
    return variables.size() - 1;
  }

  /** Adds the row sum ≤ side. Many rows may be of one kind, which starts their names. */
  public void atMost(String kind, Sum sum, long side) {
    row(kind, sum, Sense.AT_MOST, side);
  }

  /** Adds the row sum = side. */
  public void equal(String kind, Sum sum, long side) {
    row(kind, sum, Sense.EQUAL, side);
  }

  /** Adds the row sum ≥ side. */
  public void atLeast(String kind, Sum sum, long side) {
    row(kind, sum, Sense.AT_LEAST, side);
  }

  private void row(String kind, Sum sum, Sense sense, long side) {
    requireName(kind);
    String name = kind + "_" + rows.size();
    rows.add(new Row(name, own(sum, name), sense, side));
    edits++;
  }

  /** Replaces the objective. To maximise a sum, minimise its negative. */
  public void minimise(Sum sum) {
    objective = own(sum, "objective");
    edits++;
  }

  /** A copy that cannot be changed, with each variable once. */
  Sum own(Sum sum, String place) {
    for (int i = 0; i < sum.size(); i++) {
      if (sum.variable(i) < 0 || sum.variable(i) >= variables.size()) {
        throw new InputException(place + ": the model has no variable " + sum.variable(i) + ".");
      }
    }
    if (scratch.length < variables.size()) {
      scratch = new long[2 * variables.size()];
    }
    try {
      return sum.merged(scratch);
    } catch (InputException e) {
      throw new InputException(place + ": " + e.getMessage(), e);
    }
  }

  private static void requireName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new InputException(
          "'"
              + name
              + "' cannot name a variable or a row. Use a letter from A to Z, and then up to 79 such letters, digits or _.");
    }
  }

  /** A model with the same variables, rows and objective, to which rows can be added. */
  LinearModel copy() {
    LinearModel copy = new LinearModel();
    copy.variables.addAll(variables);
    copy.rows.addAll(rows);
    copy.objective = objective;
    return copy;
  }

  /** A number that grows with every change. */
  int edits() {
    return edits;
  }

  /** The largest magnitude of any coefficient or right-hand side. */
  long largestNumber() {
    long largest = largest(objective);
    for (Row row : rows) {
      largest = Math.max(largest, Math.max(Math.abs(row.side), largest(row.sum)));
    }
    return largest;
  }

  private static long largest(Sum sum) {
    return IntStream.range(0, sum.size())
        .mapToLong(i -> Math.abs(sum.coefficient(i)))
        .max()
        .orElse(0);
  }
}
