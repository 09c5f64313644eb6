package bands.discovery;

import java.util.List;
import java.util.Map;

/** The bands of a graph, and how they were found. Scores are higher when better. */
public interface Result {
  Banding banding();

  /** From the innermost and densest outwards. */
  List<Band> bands();

  double score();

  /** The score before refinement. */
  double initialScore();

  /** The score of a single band. */
  double baselineScore();

  /** In nats; shorter is better. */
  double descriptionLength();

  int componentCount();

  /** False if an iterative method stopped at its cap; a warning then says which. */
  boolean didConverge();

  List<String> warnings();

  /** The time spent on {@code order}, {@code borders} and {@code refinement}. */
  Map<String, Long> phaseMillis();
}
