package perron.core.analysis.digest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import perron.core.engine.history.Event;
import perron.core.engine.history.Recorded;
import perron.core.engine.history.TrackEvent;
import perron.core.railway.id.StationId;
import perron.core.railway.id.TrainId;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;

class DigestTest {
    private static final Track.Berth PLATFORM = new Track.Berth(new StationId("A"), "1");
    private static final Event ENTERED = new TrackEvent.Entered(new TrainId("T"), PLATFORM);
    private static final Event LEFT = new TrackEvent.Left(new TrainId("T"), PLATFORM, null, null);

    @Test
    void everySideOfAnEventCounts() {
        assertThat(List.of(
                        digest(1, "A", ENTERED),
                        digest(2, "A", ENTERED),
                        digest(1, "B", ENTERED),
                        digest(1, "A", LEFT),
                        digest(1, "A", new TrackEvent.Entered(new TrainId("U"), PLATFORM)),
                        digest(
                                1,
                                "A",
                                new TrackEvent.Entered(new TrainId("T"), new Track.Berth(new StationId("A1"), ""))),
                        digest(1, "A", ENTERED, LEFT),
                        digest(1, "A", LEFT, ENTERED)))
                .doesNotHaveDuplicates();
    }

    /** Runs that are already recorded keep their digests only while this holds. */
    @Test
    void theEncodingIsFixed() {
        assertThat(digest(1, "A", ENTERED))
                .isEqualTo("fc7cb0ec6498a2d7377741fb6643a9c5c7c0a1368ba35f6ef68309e1cb752542");
    }

    private static String digest(int second, String station, Event... events) {
        Time time = new Time(second);
        Digest digest = new Digest();
        digest.second(
                time,
                IntStream.range(0, events.length)
                        .mapToObj(i -> new Recorded(time, new StationId(station), i + 1, events[i]))
                        .toList());
        return digest.hex();
    }
}
