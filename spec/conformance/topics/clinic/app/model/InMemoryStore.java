package topics.clinic.app.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Hands out copies, as a database would, so that a rejected form changes nothing. */
public abstract class InMemoryStore<T extends BaseEntity> implements EntityStore<T> {
  private final Map<Long, T> rows = new LinkedHashMap<>();
  private long lastId = 0;

  protected abstract T copy(T entity);

  @Override
  public Optional<T> findById(long id) { return Optional.ofNullable(rows.get(id)).map(this::copy); }

  @Override
  public List<T> findAll() { return rows.values().stream().map(this::copy).toList(); }

  @Override
  public T save(T entity) {
    if (entity.isNew()) entity.setId(++lastId);
    rows.put(entity.getId(), copy(entity));
    return entity;
  }

  @Override
  public void deleteById(long id) { rows.remove(id); }
}
