package bands.discovery.refine;

import bands.discovery.border.Staircases;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * A set of moves that are made at once. Each move was valued as if it were the only one, so a move
 * that touches an earlier one is refused. Add the best moves first, and then read the new order
 * from {@link #oldPositions}.
 */
public final class Rearrangement {
  private final int size;
  private final List<Relocation> moves = new ArrayList<>();
  private final BitSet moving = new BitSet();

  /** The positions on both sides of each gap that a move fills. */
  private final BitSet besideGaps = new BitSet();

  public Rearrangement(int size) {
    this.size = size;
  }

  public boolean isEmpty() {
    return moves.isEmpty();
  }

  /** Returns whether the node at this position is part of a move. */
  public boolean moves(int position) {
    return moving.get(position);
  }

  /** Returns what the moves gain together, before the corners are redrawn. */
  public double gain() {
    return moves.stream().mapToDouble(Relocation::gain).sum();
  }

  /**
   * Adds the move unless it touches an earlier one, and returns whether it was added.
   *
   * @param urgent whether the move may share its gap with another, or take a stretch that stands
   *     right beside another moving one
   */
  public boolean add(Relocation move, boolean urgent) {
    int margin = urgent ? 0 : 1;
    int left = Math.max(0, move.gap() - 1);
    if (any(moving, Math.max(0, move.first() - margin), move.last() + margin)
        || any(besideGaps, move.first(), move.last())
        || any(moving, left, move.gap())
        || (!urgent && besideGaps.get(left) && besideGaps.get(move.gap()))) {
      return false;
    }
    moving.set(move.first(), move.last() + 1);
    besideGaps.set(left, move.gap() + 1);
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

  /**
   * Returns, for each new position, the old position of the node that stands there after the moves.
   */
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
   * Carries the corners of a one-mode order through the moves, much as the moves were valued: pairs
   * that stay together keep their bands, and each stretch widens the corners at its gap.
   *
   * @param newPositions the inverse of {@link #oldPositions}
   * @param carried receives the nested corners from index 1 on; index 0 must hold the empty corner
   */
  public void carry(PricedOrder priced, int[] newPositions, int[][] carried) {
    // For each old position, this holds the new position of the last node up to there that stays.
    int[] lastStaying = new int[size];
    for (int old = 0, last = 0; old < size; old++) {
      last = moving.get(old) ? last : newPositions[old];
      lastStaying[old] = last;
    }
    for (int corner = 0; corner < priced.reaches.length; corner++) {
      int[] reach = carried[corner + 1];
      for (int old = 0; old < size; old++) {
        reach[newPositions[old]] = lastStaying[priced.reaches[corner][old]];
      }
      for (Relocation move : moves) {
        carryInside(move, priced, corner, newPositions, reach);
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

  /** Keeps the pairs within a moved stretch in the corner that held them. */
  private static void carryInside(
      Relocation move, PricedOrder priced, int corner, int[] newPositions, int[] reach) {
    for (int old = move.first(); old <= move.last(); old++) {
      int end =
          move.reversed()
              ? Math.max(move.first(), priced.starts[corner][old])
              : Math.min(move.last(), priced.reaches[corner][old]);
      reach[newPositions[old]] = newPositions[end];
    }
  }

  /** Extends a corner to one of the cells in {@link Relocation#widenings}. */
  private void widen(int[] cells, int index, int[] newPositions, int[] reach) {
    // If the node outside the stretch moves too, it may now be anywhere, so the cell is left out.
    if (cells[index] >= 0 && !moving.get(cells[index + 1])) {
      int near = newPositions[cells[index]];
      int far = newPositions[cells[index + 1]];
      int row = Math.min(near, far);
      reach[row] = Math.max(reach[row], Math.max(near, far));
    }
  }
}
