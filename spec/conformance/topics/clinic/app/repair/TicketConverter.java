package topics.clinic.app.repair;

import org.springframework.core.convert.converter.Converter;

public class TicketConverter implements Converter<String, Ticket> {
  @Override
  public Ticket convert(String source) { return Ticket.parse(source); }
}
