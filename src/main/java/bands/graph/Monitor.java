package bands.graph;

/** How a computation reports to its caller and learns that it should stop. */
@FunctionalInterface
public interface Monitor {
  /** Never stops and reports nothing. */
  Monitor NONE = () -> {};

  /** Throws to stop the computation. Called often, and from any of its threads. */
  void check();

  /** Checks on every 1,024th step, for loops whose steps are too short to check each. */
  default void check(int step) {
    if ((step & 1023) == 0) {
      check();
    }
  }

  /** Reports the running phase and the share of it that is done, from 0 to 1. */
  default void progress(String phase, double done) {}

  /** Asks for memory that the estimate could not foresee; throws to refuse it. */
  default void reserve(long bytes) {}
}
