package perron.core.ticket;

/** How late a departure is expected to be. */
public record Delay(Departure departure, int seconds) {}
