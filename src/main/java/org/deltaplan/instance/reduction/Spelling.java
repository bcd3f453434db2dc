package org.deltaplan.instance.reduction;

import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A value as text, with the content of its arrays, which a record's own text leaves out. */
final class Spelling {
  private Spelling() {}

  static String of(@Nullable Object value) {
    if (value instanceof Collection<?> items) {
      return items.stream().map(Spelling::of).toList().toString();
    }
    if (value != null && value.getClass().isArray()) {
      return of(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList());
    }
    if (value instanceof Record) {
      return Stream.of(value.getClass().getRecordComponents())
          .map(part -> part.getName() + " = " + of(part, value))
          .collect(Collectors.joining(", ", "(", ")"));
    }
    // The text of a plain object has an address, by which equal instances would count as different.
    return String.valueOf(value).replaceAll("(?<=\\w)@\\p{XDigit}{5,8}\\b", "");
  }

  private static String of(RecordComponent part, Object record) {
    try {
      var accessor = part.getAccessor();
      accessor.setAccessible(true);
      return of(accessor.invoke(record));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot read " + part.getName() + " of a record.", e);
    }
  }
}
