package org.deltaplan.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * The kinds of file that an option only implies, each with the end of its path and the way its
 * content begins. Content tells an earlier run's file from the user's own even in a folder that has
 * been copied, or that an earlier release wrote. The first kind whose name fits counts.
 */
enum SideFile {
  PAGE("\\.html", "<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n"),
  SVG("\\.svg", "<svg xmlns='http://www.w3.org/2000/svg' role='img' "),
  PDF(
      "\\.pdf",
      "%PDF-1.4\n.{0,200}/Title .{0,4000}/MediaBox \\[0.0 0.0 [\\d.]+ [\\d.]+]\n/Parent 2 0 R\n"),
  /** A report may be named {@code x-plans.html} too. */
  TIKZ(
      "-plans\\.tex",
      "(?!.*\\\\begin\\{document})% (Load \\\\usepackage\\{tikz}|Tables to \\\\input)"),
  FAMILY_STATEMENT("/family-statement\\.tex", "% Written by deltaplan family\\b"),
  LATEX_TABLES("\\.tex", "(?!.*\\\\begin\\{document})% Tables to \\\\input"),
  REPORT_TABLE("-(runs|summary|pairs|traces)\\.csv", "part,problem,"),
  CHART_DATA("(-figures/[^/]+|/by-[a-z]+)\\.csv", "series,"),
  SCORES("/report-scores\\.csv", "label,kind,"),
  BENCHMARK_SPEC("/benchmark-spec\\.json", "\\{\n  \"title\": \"The benchmark library: "),
  FAMILY("/family\\.yaml", "# deltaplan family\\b"),
  REDUCTION_FAILURE("/failure-\\d+\\.csv", "# deltaplan check-reduction\\b"),
  GROWTH_TABLE("/growth\\.csv", "maxVersions,maxCost,"),
  GROWTH_WITNESS("/versions-\\d+-cost-\\d+\\.csv", "# deltaplan growth\\b"),
  /** Unlike a result of {@code solve}, it has no time. */
  WITNESS_RESULT(
      "-(algorithm|reference)\\.json",
      "\\{\"format\":\\d+,\"problem\":(?!.*\"seconds\":.*\"plan\":)"),
  PROOF("(-|/[a-z]{3}-\\d+\\.)proof\\.gz", "deltaplan-proof \\d");

  private static final int BYTES_READ = 1 << 20;

  private final Pattern path;
  private final Pattern opening;

  SideFile(String ending, String opening) {
    path = Pattern.compile(ending + "\\z");
    this.opening = Pattern.compile(opening, Pattern.DOTALL);
  }

  /** Empty for the files of a store, such as the runs of an experiment, which a hash names. */
  static Optional<SideFile> named(Path name) {
    String whole = name.toAbsolutePath().toString().replace(File.separatorChar, '/');
    return Stream.of(values()).filter(kind -> kind.path.matcher(whole).find()).findFirst();
  }

  /** Whether the file is one of this kind, or holds nothing that could be lost. */
  boolean mayReplace(Path file) {
    try (InputStream raw = Files.newInputStream(file)) {
      return Files.size(file) == 0 || opening.matcher(start(raw)).lookingAt();
    } catch (IOException unreadable) {
      return false;
    }
  }

  private String start(InputStream raw) throws IOException {
    if (this == PROOF) {
      // No further than its first line, so that a proof that was cut off can be made again.
      try (InputStream in = new GZIPInputStream(raw)) {
        return new String(in.readNBytes("deltaplan-proof 1".length()), ISO_8859_1);
      }
    }
    return new String(raw.readNBytes(BYTES_READ), ISO_8859_1).replace("\r\n", "\n");
  }
}
