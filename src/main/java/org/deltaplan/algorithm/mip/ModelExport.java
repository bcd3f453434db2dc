package org.deltaplan.algorithm.mip;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.deltaplan.algorithm.mip.LinearModel.Row;
import org.deltaplan.algorithm.mip.LinearModel.Variable;

/**
 * Writes a model for other solvers, with every coefficient exact (OR-Tools' own writers keep six
 * digits). The columns of a {@link PlanModel} start with its arcs.
 */
public final class ModelExport {
  private static final int TERMS_PER_LINE = 6;

  /**
   * Names that some reader takes for something else: a bare word may be a keyword, such as max or
   * free, and e1, inf and nan may start a number.
   */
  private static final Pattern UNSAFE = Pattern.compile("(?i)[^_]*$|e[e\\d]|inf|nan");

  private final LinearModel model;

  public ModelExport(LinearModel model) {
    this.model = model;
  }

  /** CPLEX LP format. */
  public void writeLp(Writer out) throws IOException {
    out.write("Minimize\n objective:");
    writeObjective(out);
    out.write("\nSubject To\n");
    for (Row row : model.rows()) {
      out.write(" " + safe(row.name()) + ":");
      writeSum(row.sum(), out);
      String sense =
          switch (row.sense()) {
            case AT_MOST -> " <= ";
            case EQUAL -> " = ";
            case AT_LEAST -> " >= ";
          };
      out.write(sense + row.side() + "\n");
    }
    out.write("Bounds\n");
    for (Variable variable : model.variables()) {
      out.write(" 0 <= " + name(variable) + " <= " + variable.upper() + "\n");
    }
    out.write("Generals\n");
    for (Variable variable : model.variables()) {
      if (variable.integer()) {
        out.write(" " + name(variable) + "\n");
      }
    }
    out.write("End\n");
  }

  /**
   * A reader numbers the columns as it meets them, and a solution file may have only those numbers.
   * So the objective names every arc, in order, before any other variable.
   */
  private void writeObjective(Writer out) throws IOException {
    SortedMap<Integer, Long> terms = new TreeMap<>();
    for (int arc = 0;
        arc < model.variables().size() && model.variables().get(arc).name().startsWith("x_");
        arc++) {
      terms.put(arc, 0L);
    }
    for (int i = 0; i < model.objective().size(); i++) {
      terms.put(model.objective().variable(i), model.objective().coefficient(i));
    }
    int place = 0;
    for (Map.Entry<Integer, Long> term : terms.entrySet()) {
      writeTerm(place++, term.getValue(), term.getKey(), out);
    }
  }

  private void writeSum(Sum sum, Writer out) throws IOException {
    if (sum.size() == 0) {
      out.write(" 0 " + name(model.variables().get(0)));
    }
    for (int i = 0; i < sum.size(); i++) {
      writeTerm(i, sum.coefficient(i), sum.variable(i), out);
    }
  }

  private void writeTerm(int place, long coefficient, int variable, Writer out) throws IOException {
    if (place > 0 && place % TERMS_PER_LINE == 0) {
      out.write("\n  ");
    }
    out.write(
        (coefficient < 0 ? " - " : " + ")
            + Math.abs(coefficient)
            + " "
            + name(model.variables().get(variable)));
  }

  /** Free MPS format. */
  public void writeMps(Writer out) throws IOException {
    StringBuilder[] columns = new StringBuilder[model.variables().size()];
    Arrays.setAll(columns, i -> new StringBuilder());
    out.write("NAME deltaplan FREE\nROWS\n N objective\n");
    addToColumns("objective", model.objective(), columns);
    for (Row row : model.rows()) {
      String sense =
          switch (row.sense()) {
            case AT_MOST -> " L ";
            case EQUAL -> " E ";
            case AT_LEAST -> " G ";
          };
      out.write(sense + safe(row.name()) + "\n");
      addToColumns(safe(row.name()), row.sum(), columns);
    }
    out.write("COLUMNS\n");
    for (boolean integer : new boolean[] {true, false}) {
      out.write(integer ? " M1 'MARKER' 'INTORG'\n" : " M2 'MARKER' 'INTEND'\n");
      for (int i = 0; i < columns.length; i++) {
        Variable variable = model.variables().get(i);
        if (variable.integer() == integer) {
          out.append(columns[i].isEmpty() ? " " + name(variable) + " objective 0\n" : columns[i]);
        }
      }
    }
    out.write("RHS\n");
    for (Row row : model.rows()) {
      if (row.side() != 0) {
        out.write(" RHS " + safe(row.name()) + " " + row.side() + "\n");
      }
    }
    out.write("BOUNDS\n");
    for (Variable variable : model.variables()) {
      out.write(" UP BOUND " + name(variable) + " " + variable.upper() + "\n");
    }
    out.write("ENDATA\n");
  }

  private static String name(Variable variable) {
    return safe(variable.name());
  }

  /** The name of a variable or a row in an exported file. */
  public static String safe(String name) {
    return UNSAFE.matcher(name).lookingAt() ? "v_" + name : name;
  }

  private void addToColumns(String row, Sum sum, StringBuilder[] columns) {
    for (int i = 0; i < sum.size(); i++) {
      columns[sum.variable(i)]
          .append(' ')
          .append(name(model.variables().get(sum.variable(i))))
          .append(' ')
          .append(row)
          .append(' ')
          .append(sum.coefficient(i))
          .append('\n');
    }
  }
}
