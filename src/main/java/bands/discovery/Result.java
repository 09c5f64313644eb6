package bands.discovery;

import java.util.List;
import java.util.Map;

/**
 * The outcome of a discovery: an order with its bands, their scores, and notes on how they were
 * found. A higher score is better, and scores compare only within one graph and model.
 */
public interface Result {
  /** Returns the order, with the band of every pair. */
  Banding banding();

  /** Returns the figures of each band, from the innermost outwards. */
  List<Band> bands();

  /** Returns the model's score, summed over the bands. */
  double score();

  /** Returns the score before refinement. */
  double initialScore();

  /** Returns the score that a single band would have. */
  double baselineScore();

  /** Returns the nats needed to send the graph by way of its bands. Shorter is better. */
  double descriptionLength();

  /** Returns the number of the graph's components. */
  int componentCount();

  /** Returns false if an iterative method stopped at its limit. A warning then says which one. */
  boolean didConverge();

  /** Returns what a user should know about this result, in full sentences. */
  List<String> warnings();

  /**
   * Returns the milliseconds spent in the phases {@code order}, {@code borders} and {@code
   * refinement}.
   */
  Map<String, Long> phaseMillis();
}
