package topics.conversion;

import java.text.*;
import java.util.*;
import org.springframework.beans.propertyeditors.*;
import org.springframework.context.annotation.*;
import org.springframework.core.convert.converter.Converter;
import org.springframework.format.Formatter;
import org.springframework.format.FormatterRegistry;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.stereotype.*;
import org.springframework.validation.*;
import org.springframework.web.bind.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

record Sku(String code) {}

record Money(long cents) {}

record Shade(String name) {}

@Component
class SkuConverter implements Converter<String, Sku> {
  @Override public Sku convert(String text) {
    if (text.equals("none")) return null;
    if (!text.matches("[a-z]*")) throw new IllegalArgumentException("Not a SKU");
    return new Sku(text.toUpperCase());
  }
}

@Component
class MoneyFormatter implements Formatter<Money> {
  @Override public Money parse(String text, Locale locale) {
    return new Money(Long.parseLong(text.replace(locale.getLanguage().equals("de") ? "," : ".", "")));
  }
  @Override public String print(Money money, Locale locale) { return money.cents() + " cents"; }
}

@Configuration
class Conversions implements WebMvcConfigurer {
  @Override public void addFormatters(FormatterRegistry registry) {
    registry.addConverter(String.class, Shade.class, text -> new Shade("first " + text));
    registry.addConverter(String.class, Shade.class, text -> new Shade("last " + text));
  }
}

class Booking {
  @DateTimeFormat(pattern = "dd.MM.yyyy") Date day;
  public Date getDay() { return day; }
  public void setDay(Date value) { day = value; }
  @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) List<Date> days;
  public List<Date> getDays() { return days; }
  public void setDays(List<Date> value) { days = value; }
  Money price;
  public Money getPrice() { return price; }
  public void setPrice(Money value) { price = value; }
  Sku sku;
  public Sku getSku() { return sku; }
  public void setSku(Sku value) { sku = value; }
}

/** A date is answered as milliseconds since 1970. */
@RestController
class Values {
  static Object time(Date date) { return Arrays.asList(date == null ? null : date.getTime()); }

  @GetMapping("/integer") Object integer(Integer v) { return Arrays.asList(v); }
  @GetMapping("/number") Object number(Double v) { return Arrays.asList(v); }
  @GetMapping("/bigint") Object bigint(java.math.BigInteger v) { return Arrays.asList(v == null ? null : v.toString()); }
  @GetMapping("/locale") Object locale(@RequestParam Locale v) { return List.of(v.toLanguageTag()); }
  @GetMapping("/url") Object url(@RequestParam java.net.URL v) { return List.of(v.toString()); }
  @GetMapping("/sku") Object sku(@RequestParam Sku v) { return v; }
  @GetMapping("/skus") Object skus(@RequestParam List<Sku> v) { return v; }
  @GetMapping("/sku/{sku}") Object attribute(@ModelAttribute Sku sku) { return sku; }
  @GetMapping("/money") Object money(@RequestParam(required = false) Money v) { return Arrays.asList(v); }
  @GetMapping("/shade") Object shade(@RequestParam Shade v) { return v; }

  @GetMapping("/date") Object date(Date v) { return time(v); }
  @GetMapping("/date/pattern") Object pattern(@DateTimeFormat(pattern = "yyyy-MM-dd HH:mm:ss") Date v) { return time(v); }
  @GetMapping("/date/iso") Object iso(@DateTimeFormat(iso = DateTimeFormat.ISO.DATE) Date v) { return time(v); }
  @GetMapping("/date/isoTime") Object isoTime(@DateTimeFormat(iso = DateTimeFormat.ISO.TIME) Date v) { return time(v); }
  @GetMapping("/date/isoBoth") Object isoBoth(@DateTimeFormat(iso = DateTimeFormat.ISO.DATE_TIME) Date v) { return time(v); }
  @GetMapping("/date/fallback")
  Object fallback(@DateTimeFormat(pattern = "yyyy-MM-dd", fallbackPatterns = {"dd.MM.yyyy", "M/d/yy"}) Date v) { return time(v); }
  @GetMapping("/booking") Object booking(Booking booking, BindingResult result) {
    return Arrays.asList(result.getErrorCount(), result.getFieldValue("day"), result.getFieldValue("days"), result.getFieldValue("price"), booking.sku);
  }
}

/** Reads with the pattern and zone that the request names, and answers with the time and how it prints. */
@RestController
class Patterns {
  static SimpleDateFormat format(String pattern, String zone) {
    var format = new SimpleDateFormat(pattern);
    format.setLenient(false);
    if (zone != null) format.setTimeZone(TimeZone.getTimeZone(zone));
    return format;
  }

  @InitBinder("v") void init(WebDataBinder binder, String pattern, String zone) {
    binder.registerCustomEditor(Date.class, new CustomDateEditor(format(pattern, zone), false));
  }
  @GetMapping("/pattern") Object read(Date v, String pattern, String zone) { return List.of(v.getTime(), format(pattern, zone).format(v)); }
}
