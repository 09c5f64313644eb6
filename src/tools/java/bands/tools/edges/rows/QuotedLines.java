package bands.tools.edges.rows;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts a row whose quoted fields hold line breaks on one line. The steps that look at single lines
 * then cannot take a part of a field for a comment or for a row.
 */
final class QuotedLines {
  // Unicode reserves this code for a program's own use, so no name has it.
  private static final char BREAK = '\uffff';
  // A comment is passed over, since its quotes need not match. A quote alone at the end of a line
  // is more likely a ditto mark than the start of a field.
  private static final Pattern COMMENT_OR_FIELD =
      Pattern.compile(
          "(?md)^[ \\t]*+(?:#|%|//)[ \\t#%].*+"
              + "|(?:^|(?<=[,;|\\t])) *+\"(?!\\n)(?:[^\"]++|\"\")*+\" *+(?=[,;|\\t]|$)"
              + "|\\n");

  private QuotedLines() {}

  /** Empty lines follow each row that was joined, so that the later rows keep their numbers. */
  static String join(String text) {
    if (text.indexOf('"') < 0) {
      return text;
    }
    StringBuilder joined = new StringBuilder(text.length());
    int copied = 0;
    int owed = 0;
    for (Matcher part = COMMENT_OR_FIELD.matcher(text); part.find(); copied = part.end()) {
      joined.append(text, copied, part.start());
      if (part.group().equals("\n")) {
        joined.append("\n".repeat(owed + 1));
        owed = 0;
      } else {
        joined.append(part.group().replace('\n', BREAK));
        owed += (int) part.group().chars().filter(c -> c == '\n').count();
      }
    }
    return joined.append(text, copied, text.length()).toString();
  }

  /** Gives a field its line breaks back. */
  static String restore(String field) {
    return field.replace(BREAK, '\n');
  }
}
