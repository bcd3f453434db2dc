package org.deltaplan.lab.experiment;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.deltaplan.io.text.Digest;

/** The build and the machine that this process runs on. */
final class Provenance {
  private static final JsonObject MACHINE = machine();

  private Provenance() {}

  static void addTo(JsonObject json) {
    // Read each time: the launcher may rebuild the jar while an experiment runs.
    json.addProperty("build", build());
    json.add("machine", MACHINE);
  }

  /** A stored machine in a line, without its name: like nodes of a cluster read alike. */
  static String describe(JsonObject machine) {
    return String.format(
        Locale.ROOT,
        "%s, %d cores, %s, Java %s",
        machine.get("processor").getAsString(),
        machine.get("cores").getAsInt(),
        machine.get("system").getAsString(),
        machine.get("java").getAsString());
  }

  /** The value after a key in a file of Linux's /proc, if there is such a file. */
  static Optional<String> field(String file, String key) {
    try (Stream<String> lines = Files.lines(Path.of(file), StandardCharsets.ISO_8859_1)) {
      return lines
          .filter(line -> line.startsWith(key))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  /** The version and the start of the jar's SHA-256, which the same sources always give. */
  private static String build() {
    String version = Provenance.class.getPackage().getImplementationVersion();
    CodeSource source = Provenance.class.getProtectionDomain().getCodeSource();
    if (version == null || source == null) {
      return "unpackaged";
    }
    try {
      return version
          + "+"
          + Digest.of(Files.readAllBytes(Path.of(source.getLocation().toURI()))).substring(0, 12);
    } catch (IOException | URISyntaxException e) {
      return version;
    }
  }

  private static JsonObject machine() {
    JsonObject json = new JsonObject();
    json.addProperty("host", field("/proc/sys/kernel/hostname", "").orElseGet(Provenance::host));
    json.addProperty(
        "processor", field("/proc/cpuinfo", "model name").orElse(System.getProperty("os.arch")));
    json.addProperty("cores", Runtime.getRuntime().availableProcessors());
    json.addProperty("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    json.addProperty("java", System.getProperty("java.version"));
    return json;
  }

  private static String host() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return "unknown";
    }
  }
}
