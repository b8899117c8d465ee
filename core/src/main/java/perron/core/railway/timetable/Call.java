package perron.core.railway.timetable;

import org.jspecify.annotations.Nullable;
import perron.core.railway.id.StationId;
import perron.core.railway.time.Time;

/**
 * A station in a journey's timetable (items 51-52). A pass, a first call and a last call have one time, which stands as
 * both arrival and departure.
 *
 * @param stops false for a timed pass
 * @param platform the platform or siding that the train takes if it is free
 * @param pickUp whether passengers may get on
 * @param setDown whether passengers may get off
 * @param dwellS the least that the train stands here; null for the stock's dwell
 */
public record Call(
        StationId station,
        Time arrival,
        Time departure,
        boolean stops,
        @Nullable String platform,
        boolean pickUp,
        boolean setDown,
        @Nullable FeedStop feedStop,
        @Nullable Integer dwellS) {

    /** A call that no feed lists. */
    public Call(
            StationId station,
            Time arrival,
            Time departure,
            boolean stops,
            @Nullable String platform,
            boolean pickUp,
            boolean setDown) {
        this(station, arrival, departure, stops, platform, pickUp, setDown, null, null);
    }

    public static Call stop(StationId station, Time arrival, Time departure) {
        return new Call(station, arrival, departure, true, null, true, true);
    }

    public Call shifted(int seconds) {
        return new Call(
                station,
                arrival.plus(seconds),
                departure.plus(seconds),
                stops,
                platform,
                pickUp,
                setDown,
                feedStop,
                dwellS);
    }

    /** This call with one time as both arrival and departure. */
    public Call at(Time time) {
        return at(time, time);
    }

    public Call at(Time arrives, Time departs) {
        return new Call(station, arrives, departs, stops, platform, pickUp, setDown, feedStop, dwellS);
    }

    public Call onPlatform(String other) {
        return new Call(station, arrival, departure, stops, other, pickUp, setDown, feedStop, dwellS);
    }

    public Call withDwell(int seconds) {
        return new Call(station, arrival, departure, stops, platform, pickUp, setDown, feedStop, seconds);
    }

    /** The least that a train stands here in the course of a journey. */
    public int leastDwellS(Stock stock) {
        return dwellS != null ? dwellS : stock.dwellS();
    }
}
