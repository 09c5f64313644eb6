package bands.neighbourhood;

/** Which of a node's relationships count. */
public enum Direction {
  BOTH,
  OUTGOING,
  INCOMING;

  /** The same relationships, seen from their other end. */
  public Direction back() {
    return this == BOTH ? BOTH : this == OUTGOING ? INCOMING : OUTGOING;
  }
}
