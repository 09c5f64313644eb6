package bands.neighbourhood;

/** Which of a node's relationships count. */
public enum Direction {
  BOTH,
  OUTGOING,
  INCOMING;

  /**
   * Returns the direction that these relationships have when they are seen from their other end.
   */
  public Direction back() {
    return this == BOTH ? BOTH : this == OUTGOING ? INCOMING : OUTGOING;
  }
}
