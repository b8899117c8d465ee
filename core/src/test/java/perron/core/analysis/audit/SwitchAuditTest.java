package perron.core.analysis.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static perron.core.railway.signalling.StandardPolicy.FIXED_BLOCK;
import static perron.core.railway.signalling.StandardPolicy.ROAD;

import java.util.List;
import org.junit.jupiter.api.Test;
import perron.core.Sketch;
import perron.core.engine.history.TrainEvent;
import perron.core.railway.id.LineId;
import perron.core.railway.net.Signalling;
import perron.core.railway.net.Switches;
import perron.core.railway.net.ThroatWay;

/** True histories of a terminus, passed off as those of one with stricter signalling. */
class SwitchAuditTest {
    private static final Doctored TRUE = Doctored.run(terminus(), FIXED_BLOCK);

    private static Sketch terminus() {
        return terminus(Sketch.throatWay("A-T 2 a x b", null));
    }

    private static Sketch terminus(ThroatWay toTwo) {
        return new Sketch()
                .station("A", 2)
                .station("T", 2)
                .doubleTrack("A", "T", 4000, 2)
                .throat("T", toTwo, Sketch.throatWay("T-A 1 b x a", null))
                .train("X", "A 08:00, T 08:04", "T 08:20, A 08:25")
                .train("Y", "T 08:03:45, A 08:08");
    }

    private static void finds(Doctored history, String text) {
        assertThat(history.findings()).anyMatch(finding -> finding.contains(text));
    }

    @Test
    void passesATrueHistory() {
        assertThat(TRUE.findings()).isEmpty();
    }

    @Test
    void findsTwoTrainsOnOneSection() {
        finds(
                Doctored.run(terminus(), ROAD).under(FIXED_BLOCK),
                "exclusivity: Y is granted section b at T while X has it");
    }

    @Test
    void findsSectionsAndOverlapsThatWereNotLocked() {
        finds(
                TRUE.of(terminus(Sketch.throatWay("A-T 2 a y b", null))),
                "authority: X runs over section y at T, which it has not been granted");
        finds(
                TRUE.of(terminus(Sketch.throatWay("A-T 2 a x b", null, "z"))),
                "authority: X runs in without its overlap, section z at T");
    }

    @Test
    void findsSpeedingOverATurnout() {
        finds(
                TRUE.of(terminus(Sketch.throatWay("A-T 2 a x b", 30.0))),
                "over section a at T, where the turnout allows 30.0");
    }

    @Test
    void findsTrackThatIsGivenBackTooSoon() {
        finds(
                TRUE.of(terminus(Sketch.throatWay("A-T 2 b x a", null))),
                "continuity: X gives up section a at T before it has been released");
        finds(TRUE.of(terminus().signalling(new Signalling(2, 0, 0))), "continuity: X gives up section x at T before");
        finds(TRUE.of(terminus().signalling(new Signalling(0, 2, 0))), "continuity: X gives up block 1 of A-T before");
        finds(TRUE.of(terminus().signalling(new Signalling(0, 0, 50))), "continuity: X gives up block 1 of A-T before");
    }

    @Test
    void findsARouteThatEndsOnSwitches() {
        Sketch near = terminus().lines(line -> line.withSignals(List.of(190)));
        ThroatWay longer =
                new ThroatWay(new LineId("T-A"), "1", new Switches(List.of("b", "x", "a"), 150, null), List.of());
        Doctored history = Doctored.run(near.train("Z", "T 08:04:10, A 08:09"), FIXED_BLOCK);

        finds(
                history.of(near.throat("T", Sketch.throatWay("A-T 2 a x b", null), longer)),
                "has a route that would leave it standing on section");
    }

    @Test
    void findsAShuntThatTakesTooLittleTime() {
        finds(
                TRUE.edit(
                        "X",
                        TrainEvent.Shunting.class,
                        0,
                        shunt -> new TrainEvent.Shunting(shunt.until().plus(-1))),
                "continuity: X is shunted to platform 1 at T in less time");
        finds(
                TRUE.edit(
                        "X",
                        TrainEvent.Shunting.class,
                        0,
                        shunt -> new TrainEvent.Shunting(shunt.until().plus(1))),
                "continuity: X leaves platform 2 at T before its shunt is over");
    }
}
