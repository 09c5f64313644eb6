package bands.neo4j.runtime;

import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the plugin's earlier calls have written for the calling transaction. A procedure has no
 * other state that lasts as long as a transaction, so this lives in the transaction's status
 * details, where an administrator can read it too.
 *
 * @param id tells the transaction from all others that have called a write procedure
 * @param commitBytes the memory that the commit will take, beyond what Neo4j counts so far
 */
public record EarlierWrites(long id, long commitBytes) {
  static final EarlierWrites NONE = new EarlierWrites(0, 0);

  private static final AtomicLong LAST_ID = new AtomicLong();
  private static final Pattern FORM =
      Pattern.compile(
          "bands: write (\\d{1,18}) is done; the commit will take (\\d{1,18}) more bytes");

  static EarlierWrites parse(String status) {
    Matcher parts = FORM.matcher(status);
    return parts.matches()
        ? new EarlierWrites(Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2)))
        : NONE;
  }

  public boolean exist() {
    return id != 0;
  }

  EarlierWrites plus(long bytes) {
    return new EarlierWrites(exist() ? id : LAST_ID.incrementAndGet(), commitBytes + bytes);
  }

  String text() {
    return "bands: write " + id + " is done; the commit will take " + commitBytes + " more bytes";
  }
}
