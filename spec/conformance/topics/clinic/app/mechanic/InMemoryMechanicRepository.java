package topics.clinic.app.mechanic;

import org.springframework.stereotype.Repository;
import topics.clinic.app.model.InMemoryStore;

@Repository
class InMemoryMechanicRepository extends InMemoryStore<Mechanic> {
  @Override
  protected Mechanic copy(Mechanic mechanic) { return mechanic; }
}
