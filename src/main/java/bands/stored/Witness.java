package bands.stored;

import bands.insight.Place;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the nodes that a reader has seen all hold what their run gave them. In the middle
 * of a commit, a node may show one run with the position or the intervals of another.
 */
final class Witness {
  private final Writer.Key key;
  private final @Nullable Writer writer;
  private final @Nullable Fingerprints fingerprints;
  private final boolean open;
  private final boolean late;
  private boolean torn;

  /** For a reading that began at a {@link Writer#tick}. */
  Witness(Writer.Key key, long started) {
    this.key = key;
    writer = Writer.of(key);
    fingerprints = writer == null ? null : writer.fingerprints();
    open = writer != null && writer.isOpen();
    late =
        writer != null
            && !(open ? writer.beganBefore(started) : writer.wasKnownToHaveEnded(started));
  }

  void saw(long node, int key) {
    torn |= open && fingerprints != null && fingerprints.contradict(node, key);
  }

  void saw(long node, Supplier<Place> place) {
    torn |= open && fingerprints != null && fingerprints.contradict(node, place.get());
  }

  Run run() {
    return key.run();
  }

  /** Whether a node was caught in the middle of a commit. */
  boolean sawTornNode() {
    return torn;
  }

  /** Whether a write is open and has lost its fingerprints. */
  boolean isBlind() {
    return open && fingerprints == null;
  }

  /** Whether a write began or ended where the witness could not follow it. Ask it last. */
  boolean missedAWrite() {
    return late || !Objects.equals(writer, Writer.of(key));
  }
}
