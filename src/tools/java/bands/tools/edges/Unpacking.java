package bands.tools.edges;

import bands.tools.edges.format.FileLimits;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Undoes gzip, within the {@link FileLimits}. */
final class Unpacking {
  private static final int BUFFER = 1 << 16;

  private Unpacking() {}

  static byte[] unpack(byte[] file, ReadingContext reading) {
    byte[] bytes = file;
    for (int packings = 1; Decoding.starts(bytes, 0x1F, 0x8B); packings++) {
      if (packings > FileLimits.PACKINGS) {
        throw new Unreadable(
            "The file is packed with gzip more than "
                + FileLimits.PACKINGS
                + " times, which is the limit. Unpack it first.");
      }
      try {
        bytes = inflate(bytes);
      } catch (IOException broken) {
        throw new Unreadable("The gzip file is cut short or damaged. Download or pack it again.");
      }
      reading.note("Unpacked " + bytes.length + " bytes from gzip.");
    }
    return bytes;
  }

  static void checkSize(long bytes) {
    if (bytes > FileLimits.BYTES) {
      throw new Unreadable(
          "The file holds more than "
              + FileLimits.BYTES / 1_000_000
              + " MB when unpacked, which is the limit. Give a part of it, or import it into a"
              + " Neo4j server that has the plugin.");
    }
  }

  /** The size that the file states may be false, so a first pass counts and keeps nothing. */
  private static byte[] inflate(byte[] packed) throws IOException {
    long size = 0;
    byte[] buffer = new byte[BUFFER];
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER)) {
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        size += read;
        checkSize(size);
      }
    } catch (StackOverflowError emptyMembers) {
      // Java 17 recurses once for each empty member of the file.
      throw new IOException(emptyMembers);
    }
    byte[] bytes = new byte[(int) size];
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER)) {
      in.readNBytes(bytes, 0, bytes.length);
    }
    return bytes;
  }
}
