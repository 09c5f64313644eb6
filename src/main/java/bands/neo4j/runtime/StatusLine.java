package bands.neo4j.runtime;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.neo4j.graphdb.TransactionTerminatedException;
import org.neo4j.procedure.StatusDetailsAccessor;

/**
 * The calling transaction's status details, which {@code SHOW TRANSACTIONS} displays.
 *
 * <p>The line shows a call's progress. It also holds the transaction's {@link EarlierWrites},
 * because a procedure has no other state that lasts as long as a transaction. Calls can overlap, as
 * when a subquery writes while an outer call streams its rows. So each change of the line first
 * reads the writes that it holds, and carries them over.
 */
final class StatusLine {
  private static final Pattern WRITES =
      Pattern.compile(
          "bands: write (\\d{1,18}) is done; the commit will take (\\d{1,18}) more bytes$");

  private final StatusDetailsAccessor status;
  private final String before;
  // A transaction's first write needs its id before it is done, and so before the line shows it.
  private EarlierWrites begun = EarlierWrites.NONE;

  StatusLine(StatusDetailsAccessor status) {
    this.status = status;
    before = line();
  }

  private String line() {
    return Objects.requireNonNullElse(status.statusDetails(), "");
  }

  private Optional<EarlierWrites> shownWrites() {
    return WRITES
        .matcher(line())
        .results()
        .findFirst()
        .map(
            parts ->
                new EarlierWrites(Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2))));
  }

  private static String text(EarlierWrites writes) {
    return String.format(
        "bands: write %s is done; the commit will take %s more bytes",
        writes.id(), writes.commitBytes());
  }

  EarlierWrites earlierWrites() {
    return shownWrites().orElse(begun);
  }

  void beginWrite() {
    begun = earlierWrites().plus(0);
  }

  void finishWrite(long commitBytes) {
    status.setStatusDetails(text(earlierWrites().plus(commitBytes)));
  }

  void show(String progress) {
    status.setStatusDetails(progress + shownWrites().map(writes -> "; " + text(writes)).orElse(""));
  }

  /** Takes the call's progress off the line. */
  void restore() {
    try {
      EarlierWrites writes = earlierWrites();
      status.setStatusDetails(writes.exist() ? text(writes) : before);
    } catch (TransactionTerminatedException terminated) {
      // The call's own error says more than this one would.
    }
  }
}
