package bands.tools.edges;

import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import com.ibm.icu.text.CharsetDetector;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** From a file's bytes to its text. */
final class Decoding {
  private static final int SAMPLE = 1 << 16;
  private static final Charset WESTERN = Charset.forName("windows-1252");
  // The detector names the standard that a Windows code page extends.
  private static final Map<String, String> WINDOWS =
      Map.of(
          "ISO-8859-1",
          "windows-1252",
          "ISO-8859-2",
          "windows-1250",
          "ISO-8859-9",
          "windows-1254",
          "ISO-8859-7",
          "windows-1253",
          "ISO-8859-8",
          "windows-1255",
          "ISO-8859-8-I",
          "windows-1255",
          "Shift_JIS",
          "windows-31j",
          "EUC-KR",
          "x-windows-949");
  // The detector's scale is 0 to 100, and a few names tell it little.
  private static final int CONFIDENT = 30;

  private static final Pattern XML_ENCODING =
      Pattern.compile(
          "<\\?xml[^>]*encoding=[\"']((?i:iso-8859-|windows-)\\d+|(?i:shift_jis|euc-\\w+|gb\\w+|big5|koi8-r))[\"']");

  private Decoding() {}

  static String text(byte[] bytes, ReadingContext reading) {
    Charset charset =
        reading
            .option("charset")
            .map(Decoding::named)
            .or(() -> unicode(bytes))
            .or(() -> declared(bytes))
            .orElse(null);
    if (charset != null) {
      reading.note("The text is " + charset + ".");
      return strictly(bytes, charset);
    }
    String asUtf8 = new String(bytes, StandardCharsets.UTF_8);
    long broken = asUtf8.chars().filter(c -> c == 0xFFFD).count();
    if (broken == 0
        || starts(bytes, 0xEF, 0xBB, 0xBF)
        || asUtf8.chars().filter(c -> c > 127).count() >= 2 * broken) {
      reading.note("The text is UTF-8.");
      return strictly(bytes, StandardCharsets.UTF_8);
    }
    charset = codePage(bytes, lineOf(asUtf8, asUtf8.indexOf(0xFFFD)));
    String text = strictly(bytes, charset);
    String example =
        text.lines().filter(line -> line.chars().anyMatch(c -> c > 127)).findFirst().orElse("");
    reading.note(
        "The text is not UTF-8, so its encoding was guessed: "
            + charset
            + ", which gives "
            + ReadingContext.quote(example)
            + ". If that is wrong, give another with -Dcharset.");
    return text;
  }

  static boolean starts(byte[] bytes, int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> bytes[i] == (byte) mark[i]);
  }

  private static Charset named(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new Unreadable(
          "-Dcharset is "
              + ReadingContext.quote(name)
              + ". Give a name such as UTF-8, windows-1252 or windows-1251.");
    }
  }

  /** UTF-16, by its mark or by the zeros in its separators and line ends. */
  private static Optional<Charset> unicode(byte[] bytes) {
    if (starts(bytes, 0xFF, 0xFE) || starts(bytes, 0xFE, 0xFF)) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    int length = Math.min(bytes.length, SAMPLE);
    long[] zeros = new long[2];
    IntStream.range(0, length).filter(i -> bytes[i] == 0).forEach(i -> zeros[i & 1]++);
    boolean oneSided =
        Math.max(zeros[0], zeros[1]) > Math.max(length / 16, 8 * Math.min(zeros[0], zeros[1]));
    return oneSided
        ? Optional.of(zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE)
        : Optional.empty();
  }

  /** The code page that an XML file names. */
  private static Optional<Charset> declared(byte[] bytes) {
    Matcher declaration =
        XML_ENCODING.matcher(
            new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1));
    return declaration.lookingAt() && Charset.isSupported(declaration.group(1))
        ? Optional.of(Charset.forName(declaration.group(1)))
        : Optional.empty();
  }

  /** Accents stand alone among plain letters. Other scripts come in runs, and need the detector. */
  private static Charset codePage(byte[] bytes, long line) {
    long high = IntStream.range(0, bytes.length).filter(i -> bytes[i] < 0).count();
    long inRuns =
        IntStream.range(2, bytes.length)
            .filter(i -> bytes[i] < 0 && bytes[i - 1] < 0 && bytes[i - 2] < 0)
            .count();
    boolean latin = 6 * inRuns < high;
    // Plain lines would drown the few that tell the encodings apart.
    byte[] telling =
        new String(bytes, StandardCharsets.ISO_8859_1)
            .lines()
            .filter(text -> text.chars().anyMatch(c -> c > 127))
            .limit(1_000)
            .collect(Collectors.joining(" "))
            .getBytes(StandardCharsets.ISO_8859_1);
    Optional<Charset> likeliest =
        Arrays.stream(new CharsetDetector().setText(telling).detectAll())
            .filter(match -> match.getConfidence() >= CONFIDENT)
            .map(match -> WINDOWS.getOrDefault(match.getName(), match.getName()))
            .filter(name -> Charset.isSupported(name) && latin == name.matches("windows-125[024]"))
            .map(Charset::forName)
            .findFirst();
    return likeliest.orElseGet(
        () -> {
          if (latin) {
            return WESTERN;
          }
          throw new Unreadable(
              line,
              "the text is not UTF-8, and there is too little of it to tell its encoding. Save the"
                  + " file as UTF-8, or give its code page, as in -Dcharset=windows-1251.");
        });
  }

  private static String strictly(byte[] bytes, Charset charset) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    if (charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError()) {
      String before = text.flip().toString();
      throw new Unreadable(
          lineOf(before, before.length()),
          "a character is not in the encoding of the text before it, "
              + charset
              + ". Type it again, or give the file's encoding with -Dcharset.");
    }
    // Output that was saved from a terminal may hold its colour codes.
    return text.flip()
        .toString()
        .replaceAll("\\e\\[[0-9;]*m", "")
        .replace("\uFEFF", "")
        .replace("\0", "")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static long lineOf(String text, int index) {
    return (text.substring(0, index) + ".").lines().count();
  }
}
