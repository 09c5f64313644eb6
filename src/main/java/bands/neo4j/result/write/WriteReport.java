package bands.neo4j.result.write;

import java.util.List;

/** What a finished write or clear has done, and what the user should know about it. */
public record WriteReport(
    long nodeProperties,
    long relationshipProperties,
    long transactions,
    long millis,
    List<String> warnings) {
  /** The report of a call that writes nothing. */
  public static WriteReport nothing(List<String> warnings) {
    return new WriteReport(0, 0, 0, 0, warnings);
  }
}
