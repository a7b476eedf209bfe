package topics.clinic.app.rider;

import java.util.Optional;
import topics.clinic.app.model.EntityStore;
import topics.clinic.app.model.Page;
import topics.clinic.app.model.Pageable;

public interface RiderRepository extends EntityStore<Rider> {
  Page<Rider> findByLastName(String prefix, Pageable pageable);

  Optional<Rider> findByEmail(String email);
}
