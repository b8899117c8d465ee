package perron.app.view;

import org.jspecify.annotations.Nullable;
import perron.core.id.JourneyId;
import perron.core.id.PlaceId;
import perron.core.id.StationId;
import perron.core.time.Time;

/** What a time-distance diagram needs of a train's history. */
sealed interface Note {
    JourneyId journey();

    /** When it was noted. */
    Time time();

    /** A pass is both an arrival and a departure. Where a journey begins, the train is only there. */
    record Called(JourneyId journey, Time time, int call, String platform, boolean arrives, boolean departs)
            implements Note {}

    record Passed(JourneyId journey, Time time, StationId station) implements Note {}

    /** A stand between calls, which is noted when it ends. */
    record Halted(
            JourneyId journey,
            Time time,
            Time from,
            PlaceId part,
            @Nullable Integer metres) implements Note {}
}
