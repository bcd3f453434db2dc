package org.deltaplan.cli.option;

import java.util.function.Function;
import org.deltaplan.io.text.Quantities;
import org.deltaplan.io.text.WholeNumber;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import picocli.CommandLine;

/** Reads the values of options. The parser puts the option's name in front of a refusal. */
public final class Converters {
  private Converters() {}

  /** A whole number, also as {@code 1e6} or {@code 1,000,000}. */
  public static final class Whole extends Parsing<Long> {
    public Whole() {
      super(text -> WholeNumber.parse(text, true));
    }
  }

  /** A duration, in seconds. */
  public static final class Seconds extends Parsing<Double> {
    public Seconds() {
      super(Quantities::seconds);
    }
  }

  /** A share, as {@code 0.01} or {@code 1%}. */
  public static final class Share extends Parsing<Double> {
    public Share() {
      super(Quantities::share);
    }
  }

  /** A factor of 1 or more. */
  public static final class Factor extends Parsing<Double> {
    public Factor() {
      super(Quantities::factor);
    }
  }

  /** One of the four problems. */
  public static final class Kind extends Parsing<Problem.Kind> {
    public Kind() {
      super(Problem.Kind::named);
    }
  }

  private abstract static class Parsing<T> implements CommandLine.ITypeConverter<T> {
    private final Function<String, T> parse;

    Parsing(Function<String, T> parse) {
      this.parse = parse;
    }

    @Override
    public T convert(String text) {
      try {
        return parse.apply(text);
      } catch (InputException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    }
  }
}
