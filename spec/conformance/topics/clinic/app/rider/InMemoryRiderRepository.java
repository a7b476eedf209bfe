package topics.clinic.app.rider;

import java.util.Optional;
import org.springframework.stereotype.Repository;
import topics.clinic.app.model.InMemoryStore;
import topics.clinic.app.model.Page;
import topics.clinic.app.model.Pageable;

@Repository
class InMemoryRiderRepository extends InMemoryStore<Rider> implements RiderRepository {
  @Override
  protected Rider copy(Rider rider) { return rider.copy(); }

  @Override
  public Page<Rider> findByLastName(String prefix, Pageable pageable) {
    return Page.of(findAll().stream().filter(rider -> rider.getLastName().startsWith(prefix)).toList(), pageable);
  }

  @Override
  public Optional<Rider> findByEmail(String email) {
    return findAll().stream().filter(rider -> rider.getEmail().equals(email)).findFirst();
  }
}
