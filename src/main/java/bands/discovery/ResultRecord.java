package bands.discovery;

import java.util.List;
import java.util.Map;

/** The one implementation of a result, kept apart so that the interface can gain methods. */
record ResultRecord(
    Banding banding,
    List<Band> bands,
    double score,
    double initialScore,
    double baselineScore,
    double descriptionLength,
    int componentCount,
    boolean didConverge,
    List<String> warnings,
    Map<String, Long> phaseMillis)
    implements Result {}
