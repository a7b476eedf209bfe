package topics.clinic.app.bike;

import java.util.List;
import org.springframework.stereotype.Service;

@Service
public class BrandCatalogue {
  private final List<Brand> brands = List.of(new Brand("Heron", "NL"), new Brand("Möwe", "DE"),
      new Brand("Swift & Sons", "GB"));

  public List<Brand> findAll() { return brands; }
}
