package org.deltaplan.lab.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class ResidentMemoryTest {
  @Test
  void pagesThatForksShareCountOnce() throws IOException {
    // Sixteen subshells share the shell's 8 MB, and all of them wait for the end of its stdin.
    Process shell =
        new ProcessBuilder(
                "sh",
                "-c",
                "held=$(head -c 8000000 /dev/zero | tr '\\0' x); exec 3<&0;"
                    + " for i in $(seq 16); do (read line <&3) & done; echo; wait")
            .start();
    try {
      assertEquals('\n', shell.getInputStream().read());
      List<ProcessHandle> family =
          Stream.concat(Stream.of(shell.toHandle()), shell.descendants()).toList();
      assertEquals(17, family.size());
      assertTrue(ResidentMemory.exceeds(family, 7_000_000));
      assertFalse(ResidentMemory.exceeds(family, 100_000_000));
    } finally {
      shell.getOutputStream().close();
    }
  }
}
