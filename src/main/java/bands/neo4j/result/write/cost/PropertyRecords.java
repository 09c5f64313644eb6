package bands.neo4j.result.write.cost;

import bands.neo4j.runtime.Entities;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.neo4j.graphdb.Entity;

/**
 * An estimate of how an entity's properties lie in Neo4j's record store, which decides how much a
 * write has to load. A record has four blocks of 64 bits. A value takes one to four blocks. A
 * longer value lies in another store, and takes one block for the pointer.
 *
 * @param count the number of records
 * @param longBytes an upper bound on the bytes of long values in the records that a write changes
 */
record PropertyRecords(int count, long longBytes) {
  private static final int BLOCKS = 4;
  // A value's first block also holds its key, type and length.
  private static final int LIST_HEADER_BITS = 44;
  private static final int TEXT_HEADER_BITS = 39;
  private static final int LONGEST_INLINE_TEXT = 54;
  // Neo4j packs short text from these alphabets into 4, 5 and 6 bits a character.
  private static final Pattern DIGITS = Pattern.compile("[0-9 .,'+-]*|[0-9a-f]*|[0-9A-F]*");
  private static final Pattern ONE_CASE = Pattern.compile("[a-z _.:/-]*|[A-Z _.:/-]*");
  private static final Pattern WORDS =
      Pattern.compile("[a-zA-Z0-9 _]*|[a-zA-Z _.:/;,'@|+-]*|[a-z0-9 _.:/,'@?&=%#+-]*");

  static PropertyRecords of(Entity entity) {
    int[] withBlocks = new int[BLOCKS + 1];
    List<Long> longValues = new ArrayList<>();
    for (Object value :
        Entities.read(entity, Entity::getAllProperties, Map.<String, Object>of()).values()) {
      long bits = bits(value);
      boolean inline = bits <= BLOCKS * Long.SIZE;
      withBlocks[inline ? (int) ((bits + Long.SIZE - 1) / Long.SIZE) : 1]++;
      if (!inline) {
        longValues.add(bits / Byte.SIZE);
      }
    }

    // No value spans two records, so only a value of one block fits beside one of three.
    int small = 2 * withBlocks[2] + Math.max(0, withBlocks[1] - withBlocks[3]);
    return new PropertyRecords(
        withBlocks[4] + withBlocks[3] + (small + BLOCKS - 1) / BLOCKS,
        longValues.stream()
            .sorted(Comparator.reverseOrder())
            .limit(BLOCKS)
            .mapToLong(bytes -> bytes)
            .sum());
  }

  private static long bits(Object value) {
    if (value instanceof String text) {
      return TEXT_HEADER_BITS + textBits(text);
    }
    if (value.getClass().isArray()) {
      return LIST_HEADER_BITS + listBits(value);
    }
    if (value instanceof Double || (value instanceof Long number && Math.abs(number) >= 1L << 34)) {
      return 2 * Long.SIZE;
    }
    return value instanceof Number || value instanceof Boolean || value instanceof LocalDate
        ? Long.SIZE
        : 3L * Long.SIZE;
  }

  private static long textBits(String text) {
    if (text.length() <= LONGEST_INLINE_TEXT) {
      int each =
          DIGITS.matcher(text).matches()
              ? 4
              : ONE_CASE.matcher(text).matches() ? 5 : WORDS.matcher(text).matches() ? 6 : 0;
      if (each > 0) {
        return (long) each * text.length();
      }
    }
    return (long) Byte.SIZE * text.getBytes(StandardCharsets.UTF_8).length;
  }

  private static long listBits(Object list) {
    if (list instanceof long[] numbers) {
      long all = Arrays.stream(numbers).reduce(1, (first, second) -> first | second);
      return (long) numbers.length * (Long.SIZE - Long.numberOfLeadingZeros(all));
    }
    if (list instanceof Object[] items) {
      // Lists of text are never kept in the record.
      return BLOCKS * Long.SIZE
          + Arrays.stream(items)
              .mapToLong(
                  item ->
                      item instanceof String text
                          ? Integer.SIZE + 8L * text.getBytes(StandardCharsets.UTF_8).length
                          : bits(item))
              .sum();
    }
    int each =
        list instanceof double[]
            ? Double.SIZE
            : list instanceof byte[] || list instanceof boolean[] ? Byte.SIZE : Integer.SIZE;
    return (long) each * Array.getLength(list);
  }
}
