import {
  BindingResult,
  Component,
  Configuration,
  type Converter,
  CustomDateEditor,
  DateTimeFormat,
  Field,
  type Formatter,
  type FormatterRegistry,
  GetMapping,
  ISO,
  InitBinder,
  Integer,
  Locale,
  ModelAttribute,
  RequestParam,
  RestController,
  SimpleDateFormat,
  WebDataBinder,
  type WebMvcConfigurer,
} from 'dispatcher-servlet';

class Sku {
  constructor(readonly code: string) {}
}

class Money {
  constructor(readonly cents: number) {}
}

class Shade {
  constructor(readonly name: string) {}
}

@Component()
class SkuConverter implements Converter {
  readonly targetType = Sku;
  convert(text: string) {
    if (text === 'none') return null;
    if (!/^[a-z]*$/.test(text)) throw new Error('Not a SKU');
    return new Sku(text.toUpperCase());
  }
}

@Component()
class MoneyFormatter implements Formatter<Money> {
  readonly fieldType = Money;
  parse(text: string, locale: Locale) {
    return new Money(Number(BigInt(text.replace(locale.getLanguage() === 'de' ? ',' : '.', ''))));
  }
  print(money: Money) {
    return `${money.cents} cents`;
  }
}

@Configuration()
class Conversions implements WebMvcConfigurer {
  addFormatters(registry: FormatterRegistry) {
    registry.addConverter(String, Shade, (text) => new Shade(`first ${text}`));
    registry.addConverter(String, Shade, (text) => new Shade(`last ${text}`));
  }
}

class Booking {
  @DateTimeFormat('dd.MM.yyyy') day?: Date;
  @Field([Date]) @DateTimeFormat({ iso: ISO.DATE }) days?: Date[];
  @Field() price?: Money;
  @Field() sku?: Sku;
}

const time = (date?: Date) => [date?.getTime()];

/** A date is answered as milliseconds since 1970. */
@RestController()
class Values {
  @GetMapping('/integer') integer(@RequestParam({ type: Integer }) v = null) {
    return [v];
  }
  @GetMapping('/number') number(v: number) {
    return [v];
  }
  @GetMapping('/bigint') bigint(v: bigint) {
    return [v?.toString()];
  }
  @GetMapping('/locale') locale(@RequestParam() v: Locale) {
    return [v.toLanguageTag()];
  }
  @GetMapping('/url') url(@RequestParam({ type: URL }) v: URL) {
    return [v.href];
  }
  @GetMapping('/sku') sku(@RequestParam() v: Sku) {
    return v;
  }
  @GetMapping('/skus') skus(@RequestParam({ type: [Sku] }) v: Sku[]) {
    return v;
  }
  @GetMapping('/sku/{sku}') attribute(@ModelAttribute() sku: Sku) {
    return sku;
  }
  @GetMapping('/money') money(@RequestParam({ required: false }) v: Money) {
    return [v];
  }
  @GetMapping('/shade') shade(@RequestParam() v: Shade) {
    return v;
  }

  @GetMapping('/date') date(v: Date) {
    return time(v);
  }
  @GetMapping('/date/pattern') pattern(@DateTimeFormat('yyyy-MM-dd HH:mm:ss') v: Date) {
    return time(v);
  }
  @GetMapping('/date/iso') iso(@DateTimeFormat({ iso: ISO.DATE }) v: Date) {
    return time(v);
  }
  @GetMapping('/date/isoTime') isoTime(@DateTimeFormat({ iso: ISO.TIME }) v: Date) {
    return time(v);
  }
  @GetMapping('/date/isoBoth') isoBoth(@DateTimeFormat({ iso: ISO.DATE_TIME }) v: Date) {
    return time(v);
  }
  @GetMapping('/date/fallback')
  fallback(@DateTimeFormat({ pattern: 'yyyy-MM-dd', fallbackPatterns: ['dd.MM.yyyy', 'M/d/yy'] }) v: Date) {
    return time(v);
  }
  @GetMapping('/booking') booking(booking: Booking, result: BindingResult) {
    return [
      result.getErrorCount(),
      ...['day', 'days', 'price'].map((field) => result.getFieldValue(field)),
      booking.sku,
    ];
  }
}

function format(pattern: string, zone?: string) {
  const format = new SimpleDateFormat(pattern);
  format.setLenient(false);
  if (zone) format.setTimeZone(zone);
  return format;
}

/** Reads with the pattern and zone that the request names, and answers with the time and how it prints. */
@RestController()
class Patterns {
  @InitBinder('v') init(binder: WebDataBinder, pattern: string, zone: string) {
    binder.registerCustomEditor(Date, new CustomDateEditor(format(pattern, zone), false));
  }
  @GetMapping('/pattern') read(v: Date, pattern: string, zone: string) {
    return [v.getTime(), format(pattern, zone).format(v)];
  }
}

export const components = [SkuConverter, MoneyFormatter, Conversions, Values, Patterns];
