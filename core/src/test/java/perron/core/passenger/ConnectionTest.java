package perron.core.passenger;

import static org.assertj.core.api.Assertions.assertThat;
import static perron.core.passenger.Trips.late;
import static perron.core.passenger.Trips.line;

import java.util.List;
import org.junit.jupiter.api.Test;
import perron.core.Log;
import perron.core.Sketch;
import perron.core.fault.Fault;
import perron.core.history.LoadEvent;
import perron.core.history.TravellerEvent;
import perron.core.id.JourneyId;
import perron.core.id.LineId;
import perron.core.id.TrainId;
import perron.core.planner.Changes;
import perron.core.time.Time;
import perron.core.timetable.DispatchRules;

class ConnectionTest {
    /** The feeder needs 3:35 flat out, so one that leaves 10 minutes late is at B at 08:13:35. */
    private static Sketch change(int feederLateS, Integer holdS) {
        return line().train("feeder", "A 08:00, B 08:06")
                .train("next", "B 08:12, C 08:18")
                .train("later", "B 09:00, C 09:06")
                .passenger("P", "A", "C", "07:50")
                .fault(late("feeder.1", "A", feederLateS))
                .rules(new DispatchRules(null, null, holdS));
    }

    @Test
    void aMissedConnectionIsRebooked() {
        Log log = Log.of(change(600, null));

        assertThat(Trips.of(log, "P"))
                .isEqualTo("on feeder.1, off B, MISSED_CONNECTION next.1, on later.1, off C, arrived 09:06:00");
        assertThat(log.events("P", TravellerEvent.Arrived.class).get(0).delayS())
                .isEqualTo(48 * 60);
    }

    @Test
    void aConnectionIsMissedByOneWhoIsStillOnTheStairs() {
        Log log = Log.of(change(450, null));

        assertThat(Time.of(log.arrivals("feeder").get(0))).isBetween(Time.of("08:10:01"), Time.of("08:11:40"));
        assertThat(Trips.of(log, "P")).contains("MISSED_CONNECTION next.1, on later.1");
    }

    @Test
    void aConnectionThatIsLateTooIsMade() {
        assertThat(Trips.of(Log.of(change(600, null).fault(late("next.1", "B", 400))), "P"))
                .startsWith("on feeder.1, off B, on next.1");
    }

    @Test
    void aHeldConnectionLeavesAsSoonAsThePassengerIsOn() {
        Log log = Log.of(change(600, 420));
        Time ready = Time.of(log.arrivals("feeder").get(0)).plus(Changes.DEFAULT_S);

        assertThat(Trips.of(log, "P")).startsWith("on feeder.1, off B, on next.1");
        assertThat(log.departures("next")).containsExactly(ready.toString());
        assertThat(log.events("next", LoadEvent.Detained.class))
                .containsExactly(
                        new LoadEvent.Detained(Time.of("08:19"), new TrainId("feeder"), new JourneyId("feeder.1")),
                        new LoadEvent.Detained(ready, new TrainId("feeder"), new JourneyId("feeder.1")));
    }

    @Test
    void aConnectionIsNotHeldForAFeederThatIsPunctualOrKnownToBeTooLate() {
        assertThat(Log.of(change(1, 420)).departures("next")).containsExactly("08:12:00");
        assertThat(Log.of(change(1200, 420)).departures("next")).containsExactly("08:12:00");
    }

    @Test
    void aConnectionIsNeverHeldPastTheLimit() {
        Log log = Log.of(change(1, 60)
                .fault(new Fault.SpeedRestriction("F", Sketch.span("08:03", "09:00"), List.of(new LineId("A-B")), 5))
                .transfer("B", "B", 10));

        assertThat(Time.of(log.departures("next").get(0))).isBetween(Time.of("08:12"), Time.of("08:13"));
        assertThat(Trips.of(log, "P")).contains("MISSED_CONNECTION next.1");
    }
}
