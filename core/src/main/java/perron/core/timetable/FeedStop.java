package perron.core.timetable;

/** A call as its GTFS feed lists it: the {@code stop_id}, which may be a platform's, and the {@code stop_sequence}. */
public record FeedStop(String id, int sequence) {}
