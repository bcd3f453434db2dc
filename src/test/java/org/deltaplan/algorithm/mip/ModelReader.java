package org.deltaplan.algorithm.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.Programs;

/**
 * Other people's solvers, each of which parses a model file itself. SCIP and HiGHS are the copies
 * that come with OR-Tools, called through their C interfaces.
 */
enum ModelReader {
  GLPK,
  CBC,
  SCIP,
  HIGHS;

  /** The optimum, or none if the model is infeasible. */
  OptionalLong optimum(Path model) throws Exception {
    return switch (this) {
      case GLPK -> glpk(model);
      case CBC -> cbc(model);
      case SCIP -> scip(model);
      case HIGHS -> highs(model);
    };
  }

  private static OptionalLong glpk(Path model) throws Exception {
    String flag = model.toString().endsWith(".lp") ? "--lp" : "--freemps";
    Programs.run(model.getParent(), "glpsol", flag, model.toString(), "--write", "solution");
    return solution(model, "(?m)^s mip \\d+ \\d+ (?:(o)|n) (\\S+)");
  }

  private static OptionalLong cbc(Path model) throws Exception {
    Files.deleteIfExists(model.resolveSibling("solution"));
    Programs.run(model.getParent(), "cbc", model.toString(), "solve", "solution", "solution");
    return solution(model, "^(?:(Optimal)|(?:Integer i|I)nfeasible) - objective value (\\S+)");
  }

  private static OptionalLong solution(Path model, String pattern) throws Exception {
    String text = Files.readString(model.resolveSibling("solution"));
    Matcher status = Pattern.compile(pattern).matcher(text);
    assertTrue(status.find(), text);
    return found(status.group(1) != null, Double.parseDouble(status.group(2)));
  }

  private static OptionalLong scip(Path model) {
    Library library = new Library("libscip.so.10.0");
    PointerByReference created = new PointerByReference();
    assertEquals(1, library.call(Integer.class, "SCIPcreate", created));
    Pointer scip = created.getValue();
    try {
      library.call(Void.class, "SCIPsetMessagehdlrQuiet", scip, 1);
      assertEquals(1, library.call(Integer.class, "SCIPincludeDefaultPlugins", scip));
      assertEquals(1, library.call(Integer.class, "SCIPreadProb", scip, model.toString(), null));
      assertEquals(1, library.call(Integer.class, "SCIPsolve", scip));
      return found(
          library.call(Integer.class, "SCIPgetNSols", scip) > 0,
          library.call(Double.class, "SCIPgetPrimalbound", scip));
    } finally {
      library.call(Integer.class, "SCIPfree", created);
    }
  }

  private static OptionalLong highs(Path model) {
    int solveError = 4;
    int optimal = 7;
    int infeasible = 8;
    Library library = new Library("libhighs.so.1");
    Pointer highs = library.call(Pointer.class, "Highs_create");
    try {
      library.call(Integer.class, "Highs_setBoolOptionValue", highs, "output_flag", 0);
      assertEquals(0, library.call(Integer.class, "Highs_readModel", highs, model.toString()));
      withoutPrintf(() -> library.call(Integer.class, "Highs_run", highs));
      if (library.call(Integer.class, "Highs_getModelStatus", highs) == solveError) {
        // HiGHS gives up on a few of the models, and solves those without its presolve.
        library.call(Integer.class, "Highs_setStringOptionValue", highs, "presolve", "off");
        withoutPrintf(() -> library.call(Integer.class, "Highs_run", highs));
      }
      int status = library.call(Integer.class, "Highs_getModelStatus", highs);
      assertTrue(status == optimal || status == infeasible, "status " + status);
      return found(status == optimal, library.call(Double.class, "Highs_getObjectiveValue", highs));
    } finally {
      library.call(Void.class, "Highs_destroy", highs);
    }
  }

  /**
   * HiGHS has a stray printf that no option silences, and Surefire reads its reports from the same
   * descriptor. So C's {@code stdout}, which Java does not use, leads nowhere during the call.
   */
  private static void withoutPrintf(Runnable call) {
    NativeLibrary libc = NativeLibrary.getProcess();
    Pointer stdout = libc.getGlobalVariableAddress("stdout");
    Pointer usual = stdout.getPointer(0);
    Pointer nowhere = libc.getFunction("fopen").invokePointer(new Object[] {"/dev/null", "w"});
    stdout.setPointer(0, nowhere);
    try {
      call.run();
    } finally {
      stdout.setPointer(0, usual);
      libc.getFunction("fclose").invokeInt(new Object[] {nowhere});
    }
  }

  private static OptionalLong found(boolean feasible, double objective) {
    return feasible ? OptionalLong.of(Math.round(objective)) : OptionalLong.empty();
  }

  /** A library that OR-Tools has loaded, by the name under which Linux knows it. */
  private record Library(String name) {
    Library {
      assumeTrue(Platform.isLinux());
      Natives.load();
    }

    <T> T call(Class<T> result, String function, Object... arguments) {
      return result.cast(
          NativeLibrary.getInstance(name).getFunction(function).invoke(result, arguments));
    }
  }
}
