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
}
