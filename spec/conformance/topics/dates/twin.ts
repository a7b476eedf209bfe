import { Decimal } from 'decimal.js';
import {
  BindingResult,
  DateTimeFormat,
  Field,
  GetMapping,
  Long,
  PathVariable,
  PostMapping,
  registerDecimalType,
  RequestBody,
  RequestHeader,
  RequestParam,
  RestController,
  UUID,
} from 'dispatcher-servlet';
import { Temporal } from 'temporal-polyfill';

const { ISO } = DateTimeFormat;
registerDecimalType(Decimal);

class Form {
  @Field() date?: Temporal.PlainDate;
  @Field() time?: Temporal.PlainTime;
  @Field() dateTime?: Temporal.PlainDateTime;
  @Field() instant?: Temporal.Instant;
  @Field() zoned?: Temporal.ZonedDateTime;
  @Field() month?: Temporal.PlainYearMonth;
  @Field() duration?: Temporal.Duration;
  @Field() count?: Long;
  @Field() id?: UUID;
  @Field() price?: Decimal;
  @DateTimeFormat({ iso: ISO.DATE }) isoDate?: Temporal.PlainDate;
  @DateTimeFormat({ iso: ISO.TIME }) isoTime?: Temporal.PlainTime;
  @DateTimeFormat({ iso: ISO.DATE_TIME }) isoDateTime?: Temporal.PlainDateTime;
  @DateTimeFormat({ iso: ISO.DATE_TIME }) isoZoned?: Temporal.ZonedDateTime;
  @DateTimeFormat({ iso: ISO.DATE_TIME }) dayOfIso?: Temporal.PlainDate;
  @DateTimeFormat('dd.MM.yyyy') dotted?: Temporal.PlainDate;
  @DateTimeFormat('d/M/yy') loose?: Temporal.PlainDate;
  @DateTimeFormat('yyyyMMddHHmmssSSS') packed?: Temporal.PlainDateTime;
  @DateTimeFormat('EEE, d MMM yyyy') named?: Temporal.PlainDate;
  @DateTimeFormat('EEEE d MMMM yyyy') spelt?: Temporal.PlainDate;
  @DateTimeFormat('yyyy-DDD') ordinal?: Temporal.PlainDate;
  @DateTimeFormat('h:mm a') clock?: Temporal.PlainTime;
  @DateTimeFormat('yyyy-MM-dd HH[:mm[:ss]]') optional?: Temporal.PlainDateTime;
  @DateTimeFormat('yyyy-MM-dd HH:mm XXX') offset?: Temporal.ZonedDateTime;
  @DateTimeFormat('yyyy-MM-dd HH:mm VV') region?: Temporal.ZonedDateTime;
  @DateTimeFormat('yyyy-MM-dd HH:mm:ssZ') stamp?: Temporal.Instant;
  @DateTimeFormat('MM/yy') expiry?: Temporal.PlainYearMonth;
  @DateTimeFormat({ pattern: 'yyyy/MM/dd', fallbackPatterns: ['dd.MM.yyyy'] }) fallback?: Temporal.PlainDate;
}

class Document {
  @Field(Temporal.PlainDate) date: Temporal.PlainDate | null = null;
  @Field(Temporal.PlainTime) time: Temporal.PlainTime | null = null;
  @Field(Temporal.PlainDateTime) dateTime: Temporal.PlainDateTime | null = null;
  @Field(Temporal.Instant) instant: Temporal.Instant | null = null;
  @Field(Temporal.ZonedDateTime) zoned: Temporal.ZonedDateTime | null = null;
  @Field(Temporal.PlainYearMonth) month: Temporal.PlainYearMonth | null = null;
  @Field(Temporal.Duration) duration: Temporal.Duration | null = null;
  @Field(Long) count: Long | null = null;
  @Field(UUID) id: UUID | null = null;
  @Field(Decimal) price: Decimal | null = null;
}

@RestController()
class Dates {
  @GetMapping('/form/{name}') form(@PathVariable() name: string, form: Form, result: BindingResult) {
    if (result.hasErrors()) return result.getFieldError()!.getCodes();
    return [result.getRawFieldValue(name), result.getFieldValue(name)];
  }
  @PostMapping('/document') document(@RequestBody() document: Document) {
    return document;
  }
  @PostMapping('/day') body(@RequestBody() day: Temporal.PlainDate) {
    return day;
  }
  @PostMapping('/price') price(@RequestBody() price: Decimal) {
    return [price.toFixed()];
  }
  @GetMapping('/day/{day}') path(@PathVariable() day: Temporal.PlainDate) {
    return [day];
  }
  @GetMapping('/days') list(
    @RequestParam({ type: [Temporal.PlainDate] }) @DateTimeFormat('dd.MM.yyyy') v: Temporal.PlainDate[],
  ) {
    return v;
  }
  @GetMapping('/plain') plain(day: Temporal.PlainDate, count: Long, id: UUID, price: Decimal) {
    return [day, count, id, price];
  }
  @GetMapping('/isoInstant') iso(@DateTimeFormat({ iso: ISO.DATE_TIME }) v: Temporal.Instant) {
    return [v];
  }
  @GetMapping('/stamp') stamp(@DateTimeFormat('yyyy-MM-dd HH:mm:ssZ') v: Temporal.Instant) {
    return [v];
  }
  @GetMapping('/since') header(@RequestHeader('X-Since') since: Temporal.Instant) {
    return [since];
  }
}

export const components = [Dates];
