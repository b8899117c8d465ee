package perron.core.dispatch;

/** The state of the rail net as a whole (item 65). */
public record NetState(Traffic traffic, Waiting waiting, Disruption disruption, Behind behind) {}
