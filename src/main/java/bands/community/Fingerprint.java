package bands.community;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.HexFormat;

/**
 * A hash of a set of nodes, the edges between them and their weights, as 16 hexadecimal digits. It
 * is the sum of one hash for each member and each edge, so their order plays no part.
 *
 * <p>Users store fingerprints, and take a new one for a change of the community. So the formula
 * must stay the same in every release.
 */
final class Fingerprint {
  // A member's hash and an edge's start from different values, so that neither can stand in for the
  // other.
  private static final long MEMBER = 1;
  private static final long EDGE = 2;

  private long sum;

  void addMember(long node) {
    sum += hash(MEMBER, node);
  }

  void addEdge(long oneEnd, long otherEnd, double weight) {
    long ends = hash(hash(EDGE, Math.min(oneEnd, otherEnd)), Math.max(oneEnd, otherEnd));
    sum += hash(ends, Double.doubleToLongBits(weight));
  }

  /** Extends a hash by one value, with the final mixing step of MurmurHash3. */
  private static long hash(long before, long value) {
    return HashCommon.murmurHash3(HashCommon.murmurHash3(before) + value);
  }

  @Override
  public String toString() {
    return HexFormat.of().toHexDigits(sum);
  }
}
