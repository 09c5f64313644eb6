package bands.community.levels;

import bands.community.search.ModularityGraph;
import bands.graph.Partition;

/**
 * Says where a new level may stand, in terms of the {@link TypicalSize} of its communities. The
 * constants were chosen by trial.
 *
 * @param leastChange a new level's typical size must differ by at least this factor from that of
 *     the level beside it
 * @param smallest no new level is made whose typical size is below this
 * @param largest no new level is made whose typical size is above this
 * @param isCautious whether a new level must still obey these limits once it has settled
 */
record Spacing(
    TypicalSize typicalSize,
    double leastChange,
    double smallest,
    double largest,
    boolean isCautious) {
  /** The resolution changes by this factor from one try at a new level to the next. */
  static final double RESOLUTION_FACTOR = 2.5;

  /** This bounds the tries in each direction. Together they span 16 powers of ten in resolution. */
  static final int MAX_STEPS = 40;

  private static final double LEAST_CHANGE = 1.3;
  private static final double SMALLEST_SIZE = 5;

  /** The largest typical size, as a share of that of the components. */
  private static final double LARGEST_SHARE = 0.75;

  /** The factor by which {@link #cautious} raises the least change and the smallest size. */
  private static final double CAUTION = 1.2;

  /** Gives the spacing of a hierarchy without seeds. */
  static Spacing of(ModularityGraph graph) {
    Partition components = graph.components();
    TypicalSize typicalSize = new TypicalSize(graph, components);
    return new Spacing(
        typicalSize,
        LEAST_CHANGE,
        SMALLEST_SIZE,
        LARGEST_SHARE * typicalSize.of(components),
        false);
  }

  /**
   * Gives the spacing for adding to seeded levels. A further level changes every node's list of
   * ids, so it needs a better reason than a night's small changes.
   */
  Spacing cautious() {
    return new Spacing(typicalSize, CAUTION * leastChange, CAUTION * smallest, largest, true);
  }

  /** Allows only the levels that are clearly coarser than the given one. */
  Spacing above(Level finer) {
    return new Spacing(
        typicalSize, leastChange, leastChange * sizeOf(finer.parts()), largest, isCautious);
  }

  /** Allows only the levels that are clearly finer than the given one. */
  Spacing below(Level coarser) {
    return new Spacing(
        typicalSize, leastChange, smallest, sizeOf(coarser.parts()) / leastChange, isCautious);
  }

  /**
   * Tells whether to keep a new level that has settled. Settling can undo much of what made the
   * level differ. Without this test, each night could then add another near copy of a level.
   */
  boolean keeps(Partition settled, Level beside) {
    if (!isCautious) {
      return true;
    }
    double size = sizeOf(settled);
    double sizeBeside = sizeOf(beside.parts());
    return size >= smallest
        && size <= largest
        && Math.max(size / sizeBeside, sizeBeside / size) >= leastChange;
  }

  double sizeOf(Partition parts) {
    return typicalSize.of(parts);
  }
}
