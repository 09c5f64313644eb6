package bands.tools.support;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A statement of a Cypher script.
 *
 * @param comment the comment lines before it, without their slashes
 * @param line the line of the script on which it starts, from 1
 */
public record Statement(String comment, String text, int line) {
  private static final Pattern TOKEN =
      Pattern.compile(
          "//[^\\n]*+|/\\*.*?\\*/|'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*+`|.",
          Pattern.DOTALL);

  /** Splits a script at the semicolons outside strings, names and comments. */
  public static List<Statement> split(String script) {
    List<Statement> statements = new ArrayList<>();
    StringBuilder comment = new StringBuilder();
    StringBuilder text = new StringBuilder();
    Matcher tokens = TOKEN.matcher(script.replace("\uFEFF", "") + "\n;");
    int line = 1;
    int start = 1;
    while (tokens.find()) {
      String token = tokens.group();
      start = text.isEmpty() ? line : start;
      line += (int) token.chars().filter(c -> c == '\n').count();
      if (token.equals(";")) {
        if (!text.isEmpty()) {
          statements.add(new Statement(comment.toString().strip(), text.toString().strip(), start));
        }
        comment.setLength(0);
        text.setLength(0);
      } else if (text.isEmpty() && token.startsWith("//")) {
        comment.append(token.substring(2).strip()).append('\n');
      } else if (!text.isEmpty() || !(token.isBlank() || token.startsWith("/*"))) {
        text.append(token);
      }
    }
    return statements;
  }
}
