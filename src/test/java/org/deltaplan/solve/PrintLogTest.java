package org.deltaplan.solve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.deltaplan.model.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintLogTest {
  private final List<String> shown = new ArrayList<>();

  private PrintLog log(String amount) {
    return new PrintLog("my", PrintLog.amount(amount), shown::add);
  }

  /** Byte by byte, as a pipe may deliver it. */
  private static void print(PrintLog log, String text) {
    for (byte each : text.getBytes(UTF_8)) {
      log.write(each);
    }
  }

  @Test
  void linesAreShownAsATerminalWouldLeaveThem() {
    PrintLog log = log("");
    print(log, "Łódź\r\n10%\r100%\n" + "x".repeat(5000) + "\nlast\n\n ");
    assertEquals("last", log.takeLastLine());
    assertEquals("", log.takeLastLine());
    assertEquals(
        List.of("| my: Łódź", "| my: 100%", "| my: " + "x".repeat(2000) + " ...", "| my: last"),
        shown.subList(0, 4));
  }

  /** One line more says that the others are hidden. */
  @ParameterizedTest
  @CsvSource({
    "some, 1, 5000, 1001",
    "some, 5000, 1, 102",
    "all, 5000, 1, 5000",
    "none, 5000, 1, 0"
  })
  void aSearchIsNotFlooded(String amount, int instances, int linesEach, int expected) {
    PrintLog log = log(amount);
    for (int i = 0; i < instances; i++) {
      print(log, "line\n".repeat(linesEach));
      log.answered();
    }
    assertEquals(expected, shown.size());
  }

  @Test
  void theEndsOfTheFirstThreeDifferentFailuresAreShown() {
    PrintLog log = log("some");
    print(log, "noise\n".repeat(2000));
    log.answered();
    shown.clear();
    for (int i = 0; i < 1000; i++) {
      print(log, "step\n".repeat(80) + "error " + i / 10);
      log.failed("error " + i / 10);
    }
    assertEquals(3 * 51, shown.size());
    assertEquals(
        List.of("| my: error 0", "| my: error 1", "| my: error 2"),
        shown.stream().filter(line -> line.contains("error")).toList());
  }

  @Test
  void copiesShareTheAllowanceAndKeepTheirOwnLines() {
    PrintLog log = log("some");
    PrintLog copy = log.copy();
    print(log, "mi");
    print(copy, "yours\n");
    print(log, "ne\n");
    assertEquals("yours", copy.takeLastLine());
    assertEquals("mine", log.takeLastLine());
    print(log, "line\n".repeat(2000));
    print(copy, "line\n".repeat(2000));
    assertEquals(1001, shown.size());
  }

  @Test
  void anUnknownAmountIsRefused() {
    String message = assertThrows(InputException.class, () -> log("many")).getMessage();
    assertTrue(message.startsWith("DELTAPLAN_PRINTS is 'many'"), message);
  }
}
