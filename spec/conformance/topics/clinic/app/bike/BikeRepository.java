package topics.clinic.app.bike;

import java.util.List;
import topics.clinic.app.model.EntityStore;

public interface BikeRepository extends EntityStore<Bike> {
  List<Bike> findByRider(long riderId);
}
