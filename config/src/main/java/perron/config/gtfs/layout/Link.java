package perron.config.gtfs.layout;

import org.jspecify.annotations.Nullable;
import perron.config.gtfs.feed.FeedHop;
import perron.config.gtfs.feed.Mode;
import perron.config.gtfs.feed.Polyline;
import perron.core.railway.id.StationId;

/** The way between two neighbouring stations, however many tracks it turns out to have. */
public final class Link {
    public static final int MIN_SPEED_KMH = 30;

    /** Its stations, in the {@link FeedHop#either} direction. The polyline runs that way too. */
    public final FeedHop ends;
    /** From the middle of one station to the middle of the other. */
    public final int lengthM;

    public final @Nullable Polyline polyline;
    public final Mode mode;
    /** The running time of a train that calls at both ends. */
    final int seconds;

    /** The speed that its own trains need. */
    public int neededKmh = MIN_SPEED_KMH;
    /** The speed of the stretch that it is part of. */
    public int speedKmh = MIN_SPEED_KMH;

    public boolean single;

    Link(FeedHop ends, double lengthM, @Nullable Polyline polyline, int seconds) {
        this.ends = ends;
        this.mode = ends.mode();
        this.lengthM = (int) Math.max(Math.round(lengthM), mode.stationM() + 50);
        this.polyline = polyline;

        this.seconds = seconds;
    }

    /** The way along it from one of its ends. */
    public FeedHop from(StationId end) {
        return ends.from().equals(end) ? ends : ends.reversed();
    }

    /** Its shape from one of its ends; null if the feed gives none. */
    public @Nullable Polyline shapeFrom(StationId end) {
        return polyline == null || ends.from().equals(end) ? polyline : polyline.reversed();
    }

    StationId otherEnd(StationId end) {
        return ends.from().equals(end) ? ends.to() : ends.from();
    }
}
