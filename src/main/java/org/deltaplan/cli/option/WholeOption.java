package org.deltaplan.cli.option;

import org.deltaplan.io.WholeNumber;
import org.deltaplan.model.InputException;
import picocli.CommandLine;

/** Reads an option that is a whole number, also as {@code 1e6} or {@code 1,000,000}. */
public final class WholeOption implements CommandLine.ITypeConverter<Long> {
  @Override
  public Long convert(String text) {
    try {
      return WholeNumber.parse(text, true);
    } catch (InputException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }
}
