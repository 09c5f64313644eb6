package bands.discovery.refine;

import bands.discovery.border.Staircases;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Moves that are made at once. Each was valued alone, so none may touch another. */
public final class Rearrangement {
  private final int size;
  private final List<Relocation> moves = new ArrayList<>();
  private final BitSet moving = new BitSet();
  // The positions on both sides of each gap that is filled.
  private final BitSet hosts = new BitSet();

  public Rearrangement(int size) {
    this.size = size;
  }

  public boolean isEmpty() {
    return moves.isEmpty();
  }

  public boolean moves(int position) {
    return moving.get(position);
  }

  /** What the moves gain together, before the corners are redrawn. */
  public double gain() {
    return moves.stream().mapToDouble(Relocation::gain).sum();
  }

  /**
   * Adds the move unless it touches an earlier one.
   *
   * @param urgent whether it may share a gap, or leave from beside another move
   */
  public boolean add(Relocation move, boolean urgent) {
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
  public int[] oldPositions() {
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

  /**
   * Carries a one-mode order's corners through the moves, much as the moves were valued: pairs that
   * stay together keep their bands, and each stretch widens the corners in its gap.
   *
   * @param newPositions the inverse of {@link #oldPositions}
   * @param carried takes the nested corners from index 1 on; index 0 holds the empty one
   */
  public void carry(PricedOrder state, int[] newPositions, int[][] carried) {
    // For each old position, the new one of the last node up to there that does not move.
    int[] stayers = new int[size];
    for (int old = 0, last = 0; old < size; old++) {
      last = moving.get(old) ? last : newPositions[old];
      stayers[old] = last;
    }
    for (int corner = 0; corner < state.reaches.length; corner++) {
      int[] reach = carried[corner + 1];
      for (int old = 0; old < size; old++) {
        reach[newPositions[old]] = stayers[state.reaches[corner][old]];
      }
      for (Relocation move : moves) {
        carryInside(move, state, corner, newPositions, reach);
      }
      for (Relocation move : moves) {
        widen(move.widenings(), 4 * corner, newPositions, reach);
        widen(move.widenings(), 4 * corner + 2, newPositions, reach);
      }
      for (int row = 0; row < size; row++) {
        reach[row] = Math.max(reach[row], carried[corner][row]);
      }
      Staircases.close(reach);
    }
  }

  private static void carryInside(
      Relocation move, PricedOrder state, int corner, int[] newPositions, int[] reach) {
    for (int old = move.first(); old <= move.last(); old++) {
      int end =
          move.reversed()
              ? Math.max(move.first(), state.starts[corner][old])
              : Math.min(move.last(), state.reaches[corner][old]);
      reach[newPositions[old]] = newPositions[end];
    }
  }

  private void widen(int[] cells, int index, int[] newPositions, int[] reach) {
    // A far end that moves too may now be anywhere.
    if (cells[index] >= 0 && !moving.get(cells[index + 1])) {
      int near = newPositions[cells[index]];
      int far = newPositions[cells[index + 1]];
      int row = Math.min(near, far);
      reach[row] = Math.max(reach[row], Math.max(near, far));
    }
  }
}
