package bands.refine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Moves that are made at once. Each was valued alone, so none may touch another. */
final class Rearrangement {
  private final int size;
  private final List<Relocation> moves = new ArrayList<>();
  private final BitSet moving = new BitSet();
  // The positions on both sides of each gap that is filled.
  private final BitSet hosts = new BitSet();

  Rearrangement(int size) {
    this.size = size;
  }

  boolean isEmpty() {
    return moves.isEmpty();
  }

  /**
   * Adds the move unless it touches an earlier one.
   *
   * @param urgent whether it may share a gap, or leave from beside another move
   */
  boolean add(Relocation move, boolean urgent) {
    int margin = urgent ? 0 : 1;
    int left = Math.max(0, move.gap() - 1);
    if (any(moving, Math.max(0, move.first() - margin), move.last() + margin)
        || any(hosts, move.first(), move.last())
        || any(moving, left, move.gap())
        || (!urgent && hosts.get(left) && hosts.get(move.gap()))) {
      return false;
    }
    moving.set(move.first(), move.last() + 1);
    hosts.set(left, move.gap() + 1);
    return moves.add(move);
  }

  private static boolean any(BitSet positions, int first, int last) {
    for (int position = first; position <= last; position++) {
      if (positions.get(position)) {
        return true;
      }
    }
    return false;
  }

  /** The old position of the node at each new one. */
  int[] oldPositions() {
    moves.sort(Comparator.comparingInt(Relocation::gap));
    int[] old = new int[size];
    int filled = 0;
    for (int position = 0, next = 0; position <= size; position++) {
      for (; next < moves.size() && moves.get(next).gap() == position; next++) {
        Relocation move = moves.get(next);
        for (int i = 0; i <= move.last() - move.first(); i++) {
          old[filled++] = move.reversed() ? move.last() - i : move.first() + i;
        }
      }
      if (position < size && !moving.get(position)) {
        old[filled++] = position;
      }
    }
    return old;
  }
}
