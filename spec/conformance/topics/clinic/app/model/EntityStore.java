package topics.clinic.app.model;

import java.util.List;
import java.util.Optional;

public interface EntityStore<T extends BaseEntity> {
  Optional<T> findById(long id);

  List<T> findAll();

  T save(T entity);

  void deleteById(long id);
}
