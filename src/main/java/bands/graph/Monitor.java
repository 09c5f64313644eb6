package bands.graph;

/**
 * Connects a computation to its caller. Through it the computation reports its progress, asks for
 * memory, and learns that it should stop.
 */
@FunctionalInterface
public interface Monitor {
  /** A monitor that never stops the computation and ignores its reports. */
  Monitor NONE = () -> {};

  /** Throws an exception to stop the computation, which calls this often and from any thread. */
  void check();

  /**
   * Calls {@link #check()} on every 1,024th step, for loops whose steps are too short to check
   * each.
   */
  default void check(int step) {
    if ((step & 1023) == 0) {
      check();
    }
  }

  /** Reports the running phase and the share of it that is done, from 0 to 1. */
  default void progress(String phase, double done) {}

  /**
   * Asks for memory that the estimate could not foresee. The monitor refuses it by throwing an
   * exception.
   */
  default void reserve(long bytes) {}

  /**
   * Asks for memory for a collection that grows by one item at a time. A reservation may take a
   * lock, so this pays for 256 items at once.
   *
   * @param count how many items there are, with the one that was just added
   */
  default void reserveForItem(int count, long bytesEach) {
    int itemsAtOnce = 256;
    if (count % itemsAtOnce == 1) {
      reserve(itemsAtOnce * bytesEach);
    }
  }
}
