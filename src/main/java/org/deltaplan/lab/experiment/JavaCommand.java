package org.deltaplan.lab.experiment;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The command that runs a main class of this build in a new JVM, from any folder. */
final class JavaCommand {
  /**
   * The options that a new JVM takes over from this one: what a plug-in or the machine may need,
   * and the compiler's, so that a run's time compares with that of {@code solve}. The heap and the
   * collector are the run's own, and an agent may hold a port or a file that only one JVM can have.
   */
  private static final Pattern INHERITED =
      Pattern.compile(
          "-D.*|-Xss.*|-[ed]s?a(:.*)?|--add-(opens|exports|reads|modules)=.*|--enable-preview"
              + "|-XX:(Tier4\\w+|\\w*Inline\\w+|TieredStopAtLevel|ThreadStackSize|ActiveProcessorCount"
              + "|CompressedClassSpaceSize|ReservedCodeCacheSize|UseAVX|UseSVE)=.*",
          Pattern.DOTALL);

  /** Properties of this process alone, and secrets, which other users could read in a command. */
  private static final Pattern NOT_INHERITED =
      Pattern.compile(
          "-D(deltaplan\\.|com\\.sun\\.management\\.|java\\.class\\.path|(?i)[^=]*(password|secret|token))");

  private JavaCommand() {}

  /** Start it with {@code JavaVariables} hidden. The given options override the inherited ones. */
  static List<String> of(Class<?> main, List<String> options, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:-UsePerfData",
            "-Dsun.misc.unsafe.memory.access=allow",
            "--enable-native-access=ALL-UNNAMED"));
    command.addAll(inherited(ManagementFactory.getRuntimeMXBean().getInputArguments()));
    command.addAll(options);
    command.add("-cp");
    command.add(
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator)));
    command.add(main.getName());
    command.addAll(List.of(arguments));
    return command;
  }

  static List<String> inherited(List<String> options) {
    return options.stream()
        .filter(option -> INHERITED.matcher(option).matches())
        .filter(option -> !NOT_INHERITED.matcher(option).lookingAt())
        .toList();
  }
}
