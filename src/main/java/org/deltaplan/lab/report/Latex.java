package org.deltaplan.lab.report;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Spells any text in ASCII that pdflatex typesets as that text, with no package. */
public final class Latex {
  /** In each table, a character is followed by the name of its command. */
  private static final String TEXT =
      """
      \\textbackslash <textless >textgreater |textbar
      ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi §S ¶P †dag …ldots –textendash —textemdash
      ‘textquoteleft ’textquoteright “textquotedblleft ”textquotedblright
      ¡textexclamdown ¿textquestiondown ªtextordfeminine ºtextordmasculine °textdegree £pounds
      €texteuro ©copyright ®textregistered ẞSS ȷj""";

  /** What LaTeX's default font encoding lacks, and T1 has. */
  private static final String T1 =
      """
      đdj ĐDJ ðdh ÐDH þth ÞTH ŋng ŊNG ħhwithstroke ĦHwithstroke „quotedblbase ‚quotesinglbase
      «guillemotleft »guillemotright ‹guilsinglleft ›guilsinglright""";

  private static final String MATH =
      """
      αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa
      λlambda μmu µmu νnu ξxi πpi ρrho ςvarsigma σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega
      ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega
      ×times ÷div ±pm ·cdot ≤leq ≥geq ≠neq ≈approx ∞infty →rightarrow ←leftarrow ↔leftrightarrow
      ∈in ∑Sigma √surd ℓell""";

  /** What TeX would join with the next character: into a dash, „, ¡, ¿ or a single space. */
  private static final String JOINED = "([-, ])(?=\\1)|[!?](?=\\\\textquote)";

  private static final Map<Integer, String> SPELLINGS = spellings();

  private Latex() {}

  private static Map<Integer, String> spellings() {
    Map<Integer, String> all = new HashMap<>();
    for (String entry : TEXT.split("\\s", -1)) {
      all.put(entry.codePointAt(0), "\\" + entry.substring(1) + "{}");
    }
    for (String entry : T1.split("\\s", -1)) {
      all.put(
          entry.codePointAt(0), LatexAccents.inT1(entry.substring(1), "\\" + entry.substring(1)));
    }
    for (String entry : MATH.split("\\s", -1)) {
      all.put(entry.codePointAt(0), "\\ensuremath{\\" + entry.substring(1) + "}");
    }
    "#$%&_{}".chars().forEach(c -> all.put(c, "\\" + (char) c));
    // The roman font curls quotes and makes accents of ~ and ^. The typewriter font has them plain.
    Map.of('"', 34, '\'', 13, '`', 18, '~', 126, '^', 94)
        .forEach(
            (c, slot) -> all.put((int) c, "{\\usefont{OT1}{cmtt}{m}{n}\\symbol{" + slot + "}}"));
    // After a row's \\ these two would be read as its options.
    "[*".chars().forEach(c -> all.put(c, "{" + (char) c + "}"));
    for (int digit = 0; digit < 10; digit++) {
      all.put("⁰¹²³⁴⁵⁶⁷⁸⁹".codePointAt(digit), "\\textsuperscript{" + digit + "}");
      all.put('₀' + digit, "\\textsubscript{" + digit + "}");
    }
    all.put((int) '−', "\\ensuremath{-}");
    all.put(0xa0, "\\nobreakspace{}"); // Some languages of babel make a shorthand of ~.
    return all;
  }

  /** A character that pdflatex has no glyph for is shown by its number. */
  public static String text(String text) {
    return Normalizer.normalize(Escape.plain(text), Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(Latex::spelt)
        .collect(Collectors.joining())
        .replaceAll(JOINED, "$0{}");
  }

  /** The text as it will read, so that it can be measured: with those numbers in their places. */
  static String shown(String text) {
    return Normalizer.normalize(Escape.plain(text), Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(c -> spelt(c).startsWith("{[U+") ? Escape.numbered(c) : Character.toString(c))
        .collect(Collectors.joining());
  }

  private static String spelt(int c) {
    if (c < 128 || SPELLINGS.containsKey(c)) {
      return SPELLINGS.getOrDefault(c, Character.toString(c));
    }
    String letter = Character.toString(c);
    String parts = Normalizer.normalize(letter, Normalizer.Form.NFD);
    if (parts.matches("[A-Za-z]\\p{M}+")) {
      return LatexAccents.on(parts.charAt(0), parts.substring(1)).orElse(numbered(c));
    }
    // A ligature or a digraph, such as ĳ, is set as its letters.
    String letters = Normalizer.normalize(letter, Normalizer.Form.NFKC);
    boolean latin = Character.UnicodeScript.of(c) == Character.UnicodeScript.LATIN;
    if (latin && letters.matches("[\\p{IsLatin}·]{2,}")) {
      return text(letters);
    }
    return numbered(c);
  }

  private static String numbered(int c) {
    return "{" + Escape.numbered(c) + "}";
  }
}
