package topics.clinic.app.bike;

import java.util.List;
import org.springframework.stereotype.Repository;
import topics.clinic.app.model.InMemoryStore;

@Repository
class InMemoryBikeRepository extends InMemoryStore<Bike> implements BikeRepository {
  @Override
  protected Bike copy(Bike bike) { return bike.copy(); }

  @Override
  public List<Bike> findByRider(long riderId) {
    return findAll().stream().filter(bike -> bike.getRiderId() == riderId).toList();
  }
}
