package org.deltaplan.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Recognises the formats that people bring by mistake, so that a refusal can name them. */
public final class KnownFormats {
  private static final int SNIFFED = 4_096;

  private record Signature(String name, Pattern pattern) {
    Signature(String name, String regex) {
      this(name, Pattern.compile(regex));
    }
  }

  private static final List<Signature> TEXT =
      List.of(
          new Signature("a Git LFS pointer", "\\Aversion https://git-lfs"),
          new Signature("a Matrix Market file", "(?i)\\A%%?MatrixMarket"),
          new Signature("a SteinLib STP file", "(?i)\\A33D32945"),
          new Signature("a graph6 or sparse6 file", "\\A>>(di)?(graph|sparse)6<<"),
          new Signature("a LEDA graph", "(?m)^LEDA\\.GRAPH"),
          new Signature("a Pajek network", "(?im)^\\*vertices[ \t]+\\d"),
          new Signature("an ARFF table", "(?im)^@relation\\s"),
          new Signature("a GraphML file", "<graphml[\\s>]"),
          new Signature("a GEXF file", "<gexf[\\s>]"),
          new Signature("an HTML page", "(?i)<!doctype html|<html[\\s>]"),
          new Signature("an XML file", "\\A\\s*<\\?xml"),
          new Signature("a GML file", "(?m)^graph\\s*\\["),
          new Signature("a DOT file", "(?m)^(strict )?(di)?graph\\b[^{\n]*\\{"),
          new Signature("a JSON file", "\\A\\s*(\\{\\s*\"|\\[\\s*[\\[{\"]|\\[\\s*[\\d.]+\\s*,)"),
          new Signature("a TSPLIB file", "(?m)^[ \t]*(DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*:"),
          new Signature("a PACE tree decomposition", "(?m)^s td \\d"),
          new Signature("a DIMACS formula", "(?m)^p w?cnf \\d"),
          new Signature("a PACE hitting set instance", "(?m)^p hs \\d"),
          new Signature("a DIMACS or PACE graph", "(?m)^p[ \t]+[a-z]+[ \t]+\\d+[ \t]+\\d"),
          new Signature("a file of Pisinger's knapsack instances", "\\AknapPI_"),
          new Signature("an MPS model", "(?m)^ROWS\\s+[NLGE]\\s"),
          new Signature("an LP model", "(?ims)^(minimize|maximize)\\b.*^subject to"),
          new Signature("an LGL graph", "\\A# \\S+\\R(\\S+( \\S+)?\\R){1,99}# \\S+\\R"));

  private static final List<Signature> BINARY =
      List.of(
          new Signature("a workbook or a zip archive", "PK\\x03\\x04|\\xd0\\xcf\\x11\\xe0"),
          new Signature("a Parquet file", "PAR1\\x15"),
          new Signature("a Feather or Arrow file", "ARROW1\\x00|FEA1\\x00"),
          new Signature("a NumPy array", "\\x93NUMPY"),
          new Signature("a Python pickle", "\\x80[\\x02-\\x05]"),
          new Signature("an R data file", "RD[XAB][23]\n|X\n\\x00\\x00\\x00[\\x02\\x03]"),
          new Signature("an HDF5 file", "\\x89HDF"),
          new Signature("a MATLAB file", "MATLAB \\d\\.\\d MAT-file"),
          new Signature("an SQLite database", "SQLite format 3\\x00"));

  private static final List<Signature> ARCHIVES =
      List.of(
          new Signature("bzip2", "BZh\\d1AY&SY"),
          new Signature("xz", "\\xfd7zXZ"),
          new Signature("Zstandard", "\\(\\xb5/\\xfd"),
          new Signature("7-Zip", "7z\\xbc\\xaf"),
          new Signature("tar", "(?s).{257}ustar[ \\x00]{2}|.{257}ustar\\x0000"));

  private KnownFormats() {}

  /** The format's name with its article, such as "a GML file". */
  public static Optional<String> of(String text) {
    return find(TEXT, text.substring(0, Math.min(text.length(), SNIFFED)), false);
  }

  /** Why a file that starts with these bytes is not read as text, and what to do about it. */
  static Optional<String> refusal(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, SNIFFED), ISO_8859_1);
    return find(BINARY, start, true)
        .map(name -> "this is " + name + ". Save it as CSV.")
        .or(
            () ->
                find(ARCHIVES, start, true)
                    .map(name -> "this is packed with " + name + ". Unpack it, or use gzip."));
  }

  private static Optional<String> find(List<Signature> known, String start, boolean anchored) {
    return known.stream()
        .filter(
            format ->
                anchored
                    ? format.pattern.matcher(start).lookingAt()
                    : format.pattern.matcher(start).find())
        .map(Signature::name)
        .findFirst();
  }
}
