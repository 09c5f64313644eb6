package bands.write;

/**
 * What a write has done so far.
 *
 * @param skipped entities that other transactions deleted, or took out of the selection, meanwhile
 */
public record Written(
    long nodeProperties, long relationshipProperties, long transactions, long skipped) {
  public static final Written NOTHING = new Written(0, 0, 0, 0);

  Written plus(Written other) {
    return new Written(
        nodeProperties + other.nodeProperties,
        relationshipProperties + other.relationshipProperties,
        transactions + other.transactions,
        skipped + other.skipped);
  }
}
