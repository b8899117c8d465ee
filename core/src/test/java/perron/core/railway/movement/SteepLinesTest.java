package perron.core.railway.movement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import perron.core.Log;
import perron.core.Sketch;
import perron.core.engine.history.TrainEvent;
import perron.core.railway.fault.Fault;
import perron.core.railway.id.LineId;
import perron.core.railway.id.TrainId;
import perron.core.railway.net.Alignment.Gradient;
import perron.core.railway.scenario.Axioms;
import perron.core.railway.scenario.Problem;
import perron.core.railway.scenario.ValidationResult;
import perron.core.railway.signalling.StandardPolicy;
import perron.core.railway.timetable.GenericStock;
import perron.core.railway.timetable.Stock;

/** The generic freight train starts on 20 ‰, and needs a run-up for more. */
class SteepLinesTest {
    private static final Stock FREIGHT = GenericStock.FREIGHT.stock();

    /** A line of 6 km with 400 m of 30 ‰ in its middle. */
    private static Sketch hump(int blocks, String journey) {
        return new Sketch()
                .station("A", 1)
                .station("B", 1)
                .line("A", "B", 6000, 80, blocks, false)
                .aligned(List.of(), List.of(new Gradient(2800, 30), new Gradient(3200, 0)))
                .train("T", FREIGHT, 0, journey);
    }

    @Test
    void aSignalOnTooSteepAGradientIsAnError() {
        assertThat(Axioms.check(hump(2, "A 08:00, B 08:10").scenario()).errors())
                .map(Problem::cause)
                .containsExactly(
                        "journey T.1 cannot climb the 30 per mille on line A-B: from a stand at the signal at 3000 m"
                                + " its train stalls at 3000 m");
        assertThat(Axioms.check(hump(2, "B 08:00, A 08:10").scenario()).errors())
                .isEmpty();
    }

    @Test
    void aHumpThatNeedsARunUpIsAWarningAndATrainThatBreaksDownOnItIsHelpedOn() {
        Sketch sketch = hump(1, "A 08:00, B 08:10");
        ValidationResult checked = Axioms.check(sketch.scenario());
        assertThat(checked.errors()).isEmpty();
        assertThat(checked.warnings()).map(Problem::kind).containsExactly(Problem.Kind.GRADIENT);

        Log unhindered = Log.of(sketch);
        assertThat(unhindered.arrivals("T")).containsExactly("08:10:00");
        var onHump = Kinematics.reaches(
                unhindered.events("T", TrainEvent.Driving.class).get(0).motion(), 3_000_000);
        sketch.fault(new Fault.TrainBreakdown("F", Sketch.span(onHump.toString(), "08:20"), new TrainId("T")));
        Log log = Log.of(sketch);

        // The last 190 m or more of the hump take over 11 minutes at 1 km/h.
        assertThat(log.arrivals("T").get(0)).isBetween("08:34:00", "08:37:00");
        assertThat(log.findings(sketch.railway(), StandardPolicy.FIXED_BLOCK)).isEmpty();
    }

    /**
     * <pre>
     * A ------------ B      closed for good
     *  `--- C ------'       climbs 30 ‰ from A to C
     * </pre>
     */
    private static Log diverted(Stock stock) {
        return Log.of(new Sketch()
                .station("A", 2)
                .station("B", 2)
                .station("C", 2)
                .single("A", "B", 5000, 1)
                .single("C", "B", 3000, 1)
                .single("A", "C", 3000, 1)
                .aligned(List.of(), List.of(new Gradient(0, 30)))
                .train("T", stock, 0, "A 08:00, B 08:10")
                .fault(new Fault.LineClosure("F", Sketch.span("07:00", null), List.of(new LineId("A-B")))));
    }

    @Test
    void onlyATrainThatCanClimbADetourIsSentOverIt() {
        assertThat(diverted(GenericStock.INTERCITY.stock()).arrivals("T")).hasSize(1);
        Log freight = diverted(FREIGHT);
        assertThat(freight.events("T", TrainEvent.Cancelled.class)).hasSize(1);
        assertThat(freight.departures("T")).isEmpty();
        assertThat(freight.stuck()).isEmpty();
    }
}
