package bands.stored;

import bands.discovery.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Tells whether the nodes that a reader has seen all hold what their run gave them. In the middle
 * of a commit, a node may show one run with the position or the intervals of another.
 */
final class Witness {
  private final Writers.Key key;
  private final List<Writer> writers;
  private final List<Fingerprints> ofOpenWriters = new ArrayList<>();
  private boolean late;
  private boolean torn;

  /** For a reading that began at a {@link Writers#tick}. */
  Witness(Writers.Key key, long started) {
    this.key = key;
    writers = Writers.of(key);
    for (Writer writer : writers) {
      Fingerprints fingerprints = writer.fingerprints();
      if (fingerprints == null) {
        late |= !writer.wasKnownToHaveEnded(started);
      } else {
        late |= !writer.beganBefore(started);
        ofOpenWriters.add(fingerprints);
      }
    }
  }

  /** A node of the run, with the {@link Place#key} that it showed. */
  void saw(long node, int placeKey) {
    for (Fingerprints fingerprints : ofOpenWriters) {
      torn |= fingerprints.contradict(node, placeKey);
    }
  }

  void saw(long node, Supplier<Place> place) {
    for (Fingerprints fingerprints : ofOpenWriters) {
      torn |= fingerprints.contradict(node, place.get());
    }
  }

  /** A node that showed no place in the run. */
  void sawOutside(long node) {
    saw(node, -1);
  }

  Run run() {
    return key.run();
  }

  /** Whether a node was caught in the middle of a commit. */
  boolean sawTornNode() {
    return torn;
  }

  /** Whether a write began or ended where the witness could not follow it. Ask it last. */
  boolean missedAWrite() {
    return late || !writers.equals(Writers.of(key));
  }
}
