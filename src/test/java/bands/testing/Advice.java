package bands.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import bands.tools.support.Cypher;

/** Takes the call that an error advises, so that a test can follow it. */
public final class Advice {
  private Advice() {}

  /** The message of the error that the query must raise. */
  public static String errorOf(Cypher db, String query) {
    Throwable error = catchThrowable(() -> db.run(query));
    assertThat(error).as(query).isNotNull();
    return error.getMessage();
  }

  /** The call at the end of a message. */
  public static String callIn(String message) {
    assertThat(message).contains("CALL bands.");
    return message.substring(message.lastIndexOf("CALL bands."));
  }
}
