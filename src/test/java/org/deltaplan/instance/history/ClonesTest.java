package org.deltaplan.instance.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.Proxy;
import java.net.URL;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.deltaplan.model.InputException;
import org.eclipse.jgit.transport.HttpTransport;
import org.eclipse.jgit.transport.http.HttpConnection;
import org.eclipse.jgit.transport.http.HttpConnectionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClonesTest {
  /** Fails as a machine without a network does, and opens no socket. */
  private static final class Offline implements HttpConnectionFactory {
    @Override
    public HttpConnection create(URL url) throws IOException {
      throw new UnknownHostException(url.getHost());
    }

    @Override
    public HttpConnection create(URL url, Proxy proxy) throws IOException {
      return create(url);
    }
  }

  @Test
  void withoutANetworkTheErrorSaysSoAndNothingIsLeft(@TempDir Path folder) throws IOException {
    HttpConnectionFactory real = HttpTransport.getConnectionFactory();
    HttpTransport.setConnectionFactory(new Offline());
    try {
      String message =
          assertThrows(
                  InputException.class,
                  () ->
                      Clones.fetch(
                          "https://git.invalid/a", "1".repeat(40), folder.resolve("a"), line -> {}))
              .getMessage();
      assertTrue(
          message.contains("cannot be reached (git.invalid). Is the network down?"), message);
    } finally {
      HttpTransport.setConnectionFactory(real);
    }
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(List.of(), left.toList());
    }
  }
}
