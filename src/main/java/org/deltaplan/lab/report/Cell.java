package org.deltaplan.lab.report;

import java.util.List;
import java.util.stream.Stream;

/**
 * An entry of a table, in words for the page and as a number with marks for a paper.
 *
 * @param best whether it is the best of the values that are compared, and so in bold
 * @param notes what a paper's table says about it underneath
 */
record Cell(String text, String brief, boolean best, List<Note> notes) {
  /**
   * A note under a table.
   *
   * @param sign what it explains, where that is part of the cell; if empty, it gets a raised letter
   */
  record Note(String sign, String text) {}

  static final String DASH = "–";
  static final Cell NOTHING = new Cell("-", DASH);

  static final Note STALE =
      new Note("", "Stale: the program has changed since this result was made.");

  Cell(String text) {
    this(text, text);
  }

  Cell(String text, String brief) {
    this(text, brief, false, List.of());
  }

  /** A ratio to the optimum or, rounded up, to a bound. */
  static Cell ratio(double ratio, boolean proven) {
    String text = MeasureNames.ratio(ratio, proven, 3);
    return proven
        ? new Cell(text)
        : new Cell(text, text.replace(MeasureNames.AT_MOST, "≤"))
            .with(
                new Note("≤", "marks a ratio to a lower bound, where the optimum is not proven."));
  }

  Cell bold(boolean isBest) {
    return new Cell(text, brief, isBest, notes);
  }

  Cell with(Note note) {
    return new Cell(text, brief, best, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  /** With a mark and this note in a paper. */
  Cell noted(String note) {
    return with(new Note("", note));
  }

  /** The same, and with words in brackets on the page. */
  Cell qualified(String words, String note) {
    return new Cell(text + " (" + words + ")", brief, best, notes).noted(note);
  }

  Cell staleIf(boolean stale) {
    return stale ? qualified("stale", STALE.text) : this;
  }
}
