package org.deltaplan.io.proof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.deltaplan.io.text.TextFile;

/**
 * The text of a proof file as a stream, so that checking never holds all of it. Reading fails, with
 * a message fit to show, at damaged gzip data and at the limits on size.
 */
public final class ProofFile extends InputStream {
  /** Proofs zip to about a third of their size, and gzip bombs to a thousandth. */
  private static final int MOST_RATIO = 200;

  /** So much text is accepted whatever its ratio. */
  private static final int GRACE_BYTES = 1 << 20;

  /** Says how much zipped data has been used. */
  private static final class Unzipper extends GZIPInputStream {
    long zipped;

    Unzipper(InputStream in) throws IOException {
      super(in);
    }

    @Override
    protected void fill() throws IOException {
      super.fill();
      zipped += len;
    }
  }

  private final InputStream in;
  private long size;

  private ProofFile(InputStream in) {
    this.in = in;
  }

  /** Unzips and decodes. The caller closes the stream that it gave. */
  public static Reader text(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw, 1 << 16);
    byte[] start = peek(in);
    boolean zipped = start.length > 1 && start[0] == 0x1f && start[1] == (byte) 0x8b;
    try {
      in = new BufferedInputStream(new ProofFile(zipped ? new Unzipper(in) : in));
    } catch (EOFException | ZipException e) {
      throw damaged(e);
    }
    Charset charset = requireNonNullElse(TextFile.marked(peek(in)), UTF_8);
    Reader text = new BufferedReader(new InputStreamReader(in, charset));
    do {
      text.mark(1);
    } while (text.read() == '\uFEFF');
    text.reset();
    return text;
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(4);
    byte[] start = in.readNBytes(4);
    in.reset();
    return start;
  }

  public static IOException tooLarge() {
    return new IOException("the text is larger than the limit of 1 GiB");
  }

  private static IOException damaged(IOException e) {
    return new IOException(
        "the gzip data is " + (e instanceof EOFException ? "cut off" : "damaged"), e);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int read;
    try {
      read = in.read(bytes, offset, length);
    } catch (EOFException | ZipException e) {
      throw damaged(e);
    }
    size += Math.max(0, read);
    if (size > TextFile.MAX_BYTES) {
      throw tooLarge();
    }
    if (in instanceof Unzipper zip && size > GRACE_BYTES + MOST_RATIO * zip.zipped) {
      throw new IOException(
          "the file unzips to more than "
              + MOST_RATIO
              + " times its size, as a gzip bomb does. If you trust it, unzip it first");
    }
    return read;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }
}
