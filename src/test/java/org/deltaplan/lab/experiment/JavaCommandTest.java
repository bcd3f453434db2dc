package org.deltaplan.lab.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.deltaplan.Programs;
import org.deltaplan.algorithm.external.JavaVariables;
import org.junit.jupiter.api.Test;

class JavaCommandTest {
  @Test
  void aRunInheritsWhatAPluginNeedsAndNothingThatWouldClash() {
    List<String> needed =
        List.of(
            "-Dmine=a b",
            "-Dkind=token",
            "-Xss64m",
            "-ea",
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "-XX:MaxInlineLevel=4");
    assertEquals(needed, JavaCommand.inherited(needed));
    assertEquals(
        List.of(),
        JavaCommand.inherited(
            List.of(
                "-Xms1g",
                "-Xmn1g",
                "-XX:MaxHeapSize=1g",
                "-XX:+UseG1GC",
                "-verbose:gc",
                "-javaagent:a.jar",
                "-agentlib:jdwp=server=y",
                "-Dcom.sun.management.jmxremote.port=1",
                "-Dhttp.proxyPassword=a",
                "-Ddeltaplan.stdout=9")));
  }

  @Test
  void aJobScriptHidesTheVariablesThatAreSet() throws Exception {
    String script = JavaVariables.hidingScript() + "env | grep JAVA";
    assertEquals(
        "DELTAPLAN_HIDDEN__JAVA_OPTIONS=-Da='b  c' *\n",
        Programs.run(
            Path.of("."), "env", "-i", "_JAVA_OPTIONS=-Da='b  c' *", "/bin/sh", "-c", script));
  }
}
