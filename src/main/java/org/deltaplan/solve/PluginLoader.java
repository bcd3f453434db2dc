package org.deltaplan.solve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.function.Supplier;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.verify.InvalidPlanException;

/**
 * The class loader of one plug-in jar. While the jar's code runs, this is the thread's context
 * class loader, which the threads that it starts inherit. {@code ServiceLoader} and many libraries
 * look for classes there, and it tells whose prints a thread makes.
 */
public final class PluginLoader extends URLClassLoader {
  static {
    registerAsParallelCapable();
  }

  private final PrintLog log;

  PluginLoader(URL jar, PrintLog log) {
    super(new URL[] {jar}, Solver.class.getClassLoader());
    this.log = log;
  }

  /** Another loader of the same jar, whose classes have static fields of their own. */
  PluginLoader copy() {
    return new PluginLoader(getURLs()[0], log.copy());
  }

  @Override
  public void close() {
    try {
      super.close();
    } catch (IOException e) {
      // The jar was only read, so nothing is lost.
    }
  }

  /** A stream that gives a plug-in's prints to its log, and others to the supplied stream. */
  public static PrintStream divertingPrints(Supplier<OutputStream> others) {
    return new PrintStream(
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            target().write(value);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            target().write(bytes, offset, length);
          }

          private OutputStream target() {
            return Thread.currentThread().getContextClassLoader() instanceof PluginLoader plugin
                ? plugin.log
                : others.get();
          }
        },
        true,
        UTF_8) {
      @Override
      public void close() {
        // A plug-in's try-with-resources must not close the stream for everyone.
      }
    };
  }

  /** Calls the jar's code on this thread. */
  public <T> T call(Supplier<T> code) {
    return within(this, code);
  }

  void run(Runnable code) {
    runWithin(this, code);
  }

  /** Runs an object's code. If it is a plug-in's, its prints are logged, and a crash is a Stop. */
  public static void runCodeOf(Object owner, Runnable code) {
    if (owner.getClass().getClassLoader() instanceof PluginLoader plugin) {
      plugin.run(() -> plugin.runLogged(code));
    } else {
      code.run();
    }
  }

  /** An algorithm's work, to run on a pool's thread as it would on this one. */
  static Runnable carried(Runnable work) {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return () ->
        runWithin(
            context, context instanceof PluginLoader plugin ? () -> plugin.runLogged(work) : work);
  }

  private static void runWithin(ClassLoader context, Runnable code) {
    within(
        context,
        () -> {
          code.run();
          return true;
        });
  }

  private static <T> T within(ClassLoader context, Supplier<T> code) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(context);
    try {
      return code.get();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private void runLogged(Runnable work) {
    try {
      work.run();
    } catch (Stop | InputException e) {
      throw e;
    } catch (InvalidPlanException | OutOfMemoryError e) {
      log.failed(e.toString());
      throw e;
    } catch (Throwable e) {
      log.endOpenLine();
      e.printStackTrace(new PrintStream(log, true, UTF_8));
      log.failed(e.toString());
      throw new Stop(Fault.CRASHED, e + place(e));
    } finally {
      log.endOpenLine();
      log.answered();
    }
  }

  /** The innermost call in the jar's own code. */
  private String place(Throwable failure) {
    for (StackTraceElement frame : failure.getStackTrace()) {
      if (findResource(frame.getClassName().replace('.', '/') + ".class") != null) {
        return " at " + frame;
      }
    }
    return "";
  }
}
