package topics.clinic.app.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

public record Page<T>(List<T> content, @JsonProperty("page") int number, int size, long total) {
  public static <T> Page<T> of(List<T> all, Pageable pageable) {
    List<T> ordered = new ArrayList<>(all);
    if (pageable.descending()) Collections.reverse(ordered);
    List<T> content = ordered.stream().skip((long) pageable.page() * pageable.size()).limit(pageable.size()).toList();
    return new Page<>(content, pageable.page(), pageable.size(), all.size());
  }

  public boolean isLast() { return (number + 1L) * size >= total; }
}
