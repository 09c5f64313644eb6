package bands.affinity;

/** Which of a node's relationships count. */
public enum Way {
  BOTH,
  OUTGOING,
  INCOMING;

  /** The same relationships, seen from their other end. */
  Way back() {
    return this == BOTH ? BOTH : this == OUTGOING ? INCOMING : OUTGOING;
  }
}
