package perron.core.timetable;

import org.jspecify.annotations.Nullable;
import perron.core.time.Time;

/**
 * A journey as its GTFS feed lists it, which is how a realtime feed has to name it.
 *
 * @param start where {@code frequencies.txt} repeats the trip, this run's start on its own service day
 * @param byHeadway whether the feed promises only a headway for it, and no times
 */
public record FeedTrip(String id, String route, @Nullable Time start, boolean byHeadway) {}
