package org.deltaplan.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.deltaplan.io.text.Line;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What CBC, GLPK, HiGHS or SCIP wrote for an exported model. Whether it calls its solution optimal
 * is not read.
 *
 * @param values of the arc variables; or of all columns in order, if the file has no names
 * @param objective as the file states it
 */
record SolverSolution(List<Value> values, OptionalDouble objective) {
  /** One variable's value, on a line of the file. */
  record Value(int line, @Nullable String name, double value) {}

  static final Pattern ARC = Pattern.compile("x_(\\d{1,9})_(\\d{1,9})");

  private static final String NUMBER = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";
  private static final Pattern IS_NUMBER = Pattern.compile(NUMBER);
  private static final Pattern BLANKS = Pattern.compile("\\h+");
  private static final Pattern CSV_ROW = Pattern.compile("\"?\\w*\"?([,;])");

  private static final Pattern OBJECTIVE =
      Pattern.compile(
          "(?i)(?:^|- |^[c#] )objective(?: value)?:?\\h+(?:\\w*\\h*=\\h+)?(" + NUMBER + ")");

  /** CBC's first line, HiGHS's two styles, SCIP's status, and GLPK's two styles. */
  private static final Pattern NO_SOLUTION =
      Pattern.compile(
          "(?i)(integer )?infeasible - objective.*|.*\\(no integer solution.*|model status\\h*: infeasible"
              + "|solution status: infeasible|no solution available"
              + "|(c )?status:\\h+(integer )?(empty|undefined|infeasible).*");

  /** Between a name and its value, GLPK marks an integer variable or its place in the basis. */
  private static final Pattern MARK = Pattern.compile("\\*|B|N[LUFS]");

  /** Empty if the text is no solver's. */
  static Optional<SolverSolution> parse(String text, String label) {
    List<Line> lines =
        Line.all(text)
            .takeWhile(line -> !line.text().startsWith("# Dual solution values"))
            .toList();
    List<Value> values = new ArrayList<>();
    OptionalDouble objective = OptionalDouble.empty();
    boolean basic = false;
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      String said = line.text().strip();
      List<String> words = words(line);
      if (NO_SOLUTION.matcher(said).matches()
          || (said.equals("None") && i > 0 && lines.get(i - 1).text().startsWith("# Primal"))) {
        throw new InputException(
            at(label, line) + "the solver has no solution to give. It wrote '" + said + "'.");
      }
      Matcher stated = OBJECTIVE.matcher(said);
      if (stated.find()) {
        objective = OptionalDouble.of(Double.parseDouble(stated.group(1)));
      } else if (said.startsWith("s bas ")) {
        basic = true;
      } else if (said.startsWith("j ")) {
        values.add(value(label, line, null, words, basic ? 3 : 2));
      } else if (said.endsWith(
          ": Number of columns and rows for primal or dual solution or basis")) {
        return Optional.of(bareColumns(lines, label));
      } else if (!line.isComment()) {
        named(label, line, words, lines.get(Math.min(i + 1, lines.size() - 1)))
            .ifPresent(values::add);
      }
    }
    return values.isEmpty() && objective.isEmpty()
        ? Optional.empty()
        : Optional.of(new SolverSolution(values, objective));
  }

  /** The value on a line that names an arc variable. */
  private static Optional<Value> named(String label, Line line, List<String> words, Line next) {
    for (int place = 0; place < words.size(); place++) {
      String name = words.get(place);
      if (!ARC.matcher(name).matches()) {
        continue;
      }
      boolean last = place == words.size() - 1;
      if (last && place > 1) {
        // HiGHS's table: index, perhaps a status, both bounds, the value, and at last the name.
        List<String> numbers = words.stream().filter(IS_NUMBER.asMatchPredicate()).toList();
        return Optional.of(value(label, line, name, numbers, 3));
      }
      // GLPK goes on in the next line after a long name.
      boolean wraps = last && place == 1 && !ARC.matcher(next.text()).find();
      List<String> rest = wraps ? words(next) : words.subList(place + 1, words.size());
      boolean marked = !rest.isEmpty() && MARK.matcher(rest.get(0)).matches();
      return Optional.of(value(label, line, name, rest, marked ? 1 : 0));
    }
    return Optional.empty();
  }

  /** The oldest style of HiGHS, in which each line after "Columns" starts with a value. */
  private static SolverSolution bareColumns(List<Line> lines, String label) {
    return new SolverSolution(
        lines.stream()
            .dropWhile(line -> !line.text().startsWith("Columns"))
            .skip(1)
            .takeWhile(line -> !line.text().startsWith("Rows"))
            .map(line -> value(label, line, null, words(line), 0))
            .toList(),
        OptionalDouble.empty());
  }

  private static List<String> words(Line line) {
    Matcher csv = CSV_ROW.matcher(line.text());
    Stream<String> words =
        csv.lookingAt()
            ? line.fields(csv.group(1).charAt(0)).stream()
            : BLANKS.splitAsStream(line.text());
    return words.map(String::strip).filter(word -> !word.isEmpty()).toList();
  }

  private static Value value(
      String label, Line line, @Nullable String name, List<String> words, int place) {
    if (place >= words.size() || !IS_NUMBER.matcher(words.get(place)).matches()) {
      throw new InputException(
          at(label, line)
              + (name == null ? "this column" : name)
              + " has no value. The solver found no solution, or the file is cut off.");
    }
    return new Value(line.number(), name, Double.parseDouble(words.get(place)));
  }

  private static String at(String label, Line line) {
    return label + ":" + line.number() + ": ";
  }
}
