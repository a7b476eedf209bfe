package topics.clinic.app.bike;

import java.text.ParseException;
import java.util.Locale;
import org.springframework.format.Formatter;
import org.springframework.stereotype.Component;

@Component
class BrandFormatter implements Formatter<Brand> {
  private final BrandCatalogue catalogue;

  BrandFormatter(BrandCatalogue catalogue) { this.catalogue = catalogue; }

  @Override
  public Brand parse(String text, Locale locale) throws ParseException {
    for (Brand brand : catalogue.findAll()) if (brand.name().equals(text)) return brand;
    throw new ParseException("No brand " + text, 0);
  }

  @Override
  public String print(Brand brand, Locale locale) { return brand.name(); }
}
