package org.deltaplan.instance.reduction.source;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.deltaplan.io.text.KnownFormats;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;

/** The text of a source problem's file, with its name for messages. */
record SourceText(String text, String label, Consumer<String> warnings) {
  /** Only numbers matter here, so it is no concern if an encoding had to be assumed. */
  static SourceText read(Path path, Consumer<String> warnings) {
    return new SourceText(TextFile.read(path), TextFile.label(path), warnings);
  }

  SourceText with(String other) {
    return new SourceText(other, label, warnings);
  }

  /** The numbers of the file, unless it is in a known format, whose numbers mean something else. */
  NumberFile numbers(String problem) {
    KnownFormats.of(text)
        .ifPresent(
            format -> {
              throw new InputException(
                  label
                      + ": this looks like "
                      + format
                      + ", which is not read as "
                      + problem
                      + ". docs/reductions.md lists the layouts.");
            });
    return new NumberFile(this);
  }

  void warn(int line, String warning) {
    warnings.accept(label + ":" + line + ": " + warning);
  }

  InputException error(int line, String cause) {
    return new InputException(label + ":" + line + ": " + cause);
  }
}
