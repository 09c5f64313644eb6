package bands.discovery;

import java.util.List;
import java.util.Map;

/**
 * The only implementation of {@link Result}. It is kept out of the API, so that a result can gain
 * values without changing a public constructor.
 */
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
