package topics.dates;

import java.math.BigDecimal;
import java.time.*;
import java.util.*;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.DateTimeFormat.ISO;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.*;

class Form {
  LocalDate date;
  LocalTime time;
  LocalDateTime dateTime;
  Instant instant;
  ZonedDateTime zoned;
  YearMonth month;
  Duration duration;
  Long count;
  UUID id;
  BigDecimal price;
  @DateTimeFormat(iso = ISO.DATE) LocalDate isoDate;
  @DateTimeFormat(iso = ISO.TIME) LocalTime isoTime;
  @DateTimeFormat(iso = ISO.DATE_TIME) LocalDateTime isoDateTime;
  @DateTimeFormat(iso = ISO.DATE_TIME) ZonedDateTime isoZoned;
  @DateTimeFormat(iso = ISO.DATE_TIME) LocalDate dayOfIso;
  @DateTimeFormat(pattern = "dd.MM.yyyy") LocalDate dotted;
  @DateTimeFormat(pattern = "d/M/yy") LocalDate loose;
  @DateTimeFormat(pattern = "yyyyMMddHHmmssSSS") LocalDateTime packed;
  @DateTimeFormat(pattern = "EEE, d MMM yyyy") LocalDate named;
  @DateTimeFormat(pattern = "EEEE d MMMM yyyy") LocalDate spelt;
  @DateTimeFormat(pattern = "yyyy-DDD") LocalDate ordinal;
  @DateTimeFormat(pattern = "h:mm a") LocalTime clock;
  @DateTimeFormat(pattern = "yyyy-MM-dd HH[:mm[:ss]]") LocalDateTime optional;
  @DateTimeFormat(pattern = "yyyy-MM-dd HH:mm XXX") ZonedDateTime offset;
  @DateTimeFormat(pattern = "yyyy-MM-dd HH:mm VV") ZonedDateTime region;
  @DateTimeFormat(pattern = "yyyy-MM-dd HH:mm:ssZ") Instant stamp;
  @DateTimeFormat(pattern = "MM/yy") YearMonth expiry;
  @DateTimeFormat(pattern = "yyyy/MM/dd", fallbackPatterns = "dd.MM.yyyy") LocalDate fallback;

  public LocalDate getDate() { return date; } public void setDate(LocalDate value) { date = value; }
  public LocalTime getTime() { return time; } public void setTime(LocalTime value) { time = value; }
  public LocalDateTime getDateTime() { return dateTime; } public void setDateTime(LocalDateTime value) { dateTime = value; }
  public Instant getInstant() { return instant; } public void setInstant(Instant value) { instant = value; }
  public ZonedDateTime getZoned() { return zoned; } public void setZoned(ZonedDateTime value) { zoned = value; }
  public YearMonth getMonth() { return month; } public void setMonth(YearMonth value) { month = value; }
  public Duration getDuration() { return duration; } public void setDuration(Duration value) { duration = value; }
  public Long getCount() { return count; } public void setCount(Long value) { count = value; }
  public UUID getId() { return id; } public void setId(UUID value) { id = value; }
  public BigDecimal getPrice() { return price; } public void setPrice(BigDecimal value) { price = value; }
  public LocalDate getIsoDate() { return isoDate; } public void setIsoDate(LocalDate value) { isoDate = value; }
  public LocalTime getIsoTime() { return isoTime; } public void setIsoTime(LocalTime value) { isoTime = value; }
  public LocalDateTime getIsoDateTime() { return isoDateTime; } public void setIsoDateTime(LocalDateTime value) { isoDateTime = value; }
  public ZonedDateTime getIsoZoned() { return isoZoned; } public void setIsoZoned(ZonedDateTime value) { isoZoned = value; }
  public LocalDate getDayOfIso() { return dayOfIso; } public void setDayOfIso(LocalDate value) { dayOfIso = value; }
  public LocalDate getDotted() { return dotted; } public void setDotted(LocalDate value) { dotted = value; }
  public LocalDate getLoose() { return loose; } public void setLoose(LocalDate value) { loose = value; }
  public LocalDateTime getPacked() { return packed; } public void setPacked(LocalDateTime value) { packed = value; }
  public LocalDate getNamed() { return named; } public void setNamed(LocalDate value) { named = value; }
  public LocalDate getSpelt() { return spelt; } public void setSpelt(LocalDate value) { spelt = value; }
  public LocalDate getOrdinal() { return ordinal; } public void setOrdinal(LocalDate value) { ordinal = value; }
  public LocalTime getClock() { return clock; } public void setClock(LocalTime value) { clock = value; }
  public LocalDateTime getOptional() { return optional; } public void setOptional(LocalDateTime value) { optional = value; }
  public ZonedDateTime getOffset() { return offset; } public void setOffset(ZonedDateTime value) { offset = value; }
  public ZonedDateTime getRegion() { return region; } public void setRegion(ZonedDateTime value) { region = value; }
  public Instant getStamp() { return stamp; } public void setStamp(Instant value) { stamp = value; }
  public YearMonth getExpiry() { return expiry; } public void setExpiry(YearMonth value) { expiry = value; }
  public LocalDate getFallback() { return fallback; } public void setFallback(LocalDate value) { fallback = value; }
}

class Document {
  public LocalDate date;
  public LocalTime time;
  public LocalDateTime dateTime;
  public Instant instant;
  public ZonedDateTime zoned;
  public YearMonth month;
  public Duration duration;
  public Long count;
  public UUID id;
  public BigDecimal price;
}

@RestController
class Dates {
  @GetMapping("/form/{name}") Object form(@PathVariable String name, Form form, BindingResult result) {
    if (result.hasErrors()) return List.of(result.getFieldError().getCodes());
    return Arrays.asList(result.getRawFieldValue(name), result.getFieldValue(name));
  }
  @PostMapping("/document") Document document(@RequestBody Document document) { return document; }
  @PostMapping("/day") Object body(@RequestBody LocalDate day) { return day; }
  @PostMapping("/price") Object price(@RequestBody BigDecimal price) { return List.of(price.toPlainString()); }
  @GetMapping("/day/{day}") Object path(@PathVariable LocalDate day) { return List.of(day); }
  @GetMapping("/days") Object list(@RequestParam @DateTimeFormat(pattern = "dd.MM.yyyy") List<LocalDate> v) { return v; }
  @GetMapping("/plain") Object plain(LocalDate day, Long count, UUID id, BigDecimal price) { return Arrays.asList(day, count, id, price); }
  @GetMapping("/isoInstant") Object iso(@DateTimeFormat(iso = ISO.DATE_TIME) Instant v) { return List.of(v); }
  @GetMapping("/stamp") Object stamp(@DateTimeFormat(pattern = "yyyy-MM-dd HH:mm:ssZ") Instant v) { return List.of(v); }
  @GetMapping("/since") Object header(@RequestHeader("X-Since") Instant since) { return List.of(since); }
}
