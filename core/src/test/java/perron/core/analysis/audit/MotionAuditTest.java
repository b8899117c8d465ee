package perron.core.analysis.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static perron.core.railway.signalling.StandardPolicy.FIXED_BLOCK;

import java.util.List;
import org.junit.jupiter.api.Test;
import perron.core.Sketch;
import perron.core.railway.net.Alignment.Gradient;
import perron.core.railway.net.Alignment.Speed;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Traction;

/** A true run of a late train from A to B and back is passed off as that of a weaker train, or of a slower line. */
class MotionAuditTest {
    private static final Stock STOCK = stock(200, 150, 1500, 2);

    private static Stock stock(double massT, double kn, double powerKw, double resistanceKn) {
        return Stock.of(100, 120)
                .withAcceleration(Stock.MAX_RATE)
                .withTraction(new Traction(
                        massT,
                        1.08,
                        List.of(new Traction.Effort(0, kn)),
                        powerKw,
                        new Traction.Resistance(resistanceKn, 0.02, 0.0005)));
    }

    private static Sketch line() {
        return new Sketch().station("A", 1).station("B", 1).line("A", "B", 9000, 120, 3, false);
    }

    private static Sketch run(Sketch line, Stock stock) {
        return line.train("T", stock, 0, "A 08:00, B 08:01", "B 09:00, A 09:01");
    }

    private static List<String> findings(Sketch truth, Sketch claim) {
        Doctored history = Doctored.run(truth, FIXED_BLOCK);
        assertThat(history.findings()).isEmpty();
        return history.of(claim).findings();
    }

    @Test
    void findsATrainThatPullsAFewPercentHarderThanItCan() {
        for (Stock weaker : List.of(
                stock(208, 150, 1500, 2),
                stock(200, 145, 1500, 2),
                stock(200, 150, 1450, 2),
                stock(200, 150, 1500, 4))) {
            assertThat(findings(run(line(), STOCK), run(line(), weaker)))
                    .as("%s", weaker)
                    .isNotEmpty()
                    .allMatch(finding -> finding.contains("pulls harder than it can"));
        }
    }

    @Test
    void findsATrainThatKeepsItsSpeedUpAHillOnlyInTheDirectionThatClimbs() {
        Sketch hill = line().aligned(List.of(), List.of(new Gradient(4200, -30), new Gradient(4800, 0)));

        assertThat(findings(run(line(), STOCK), run(hill, STOCK)))
                .isNotEmpty()
                .allMatch(
                        finding -> finding.startsWith("09:") && finding.endsWith("block 2 of A-B, at 30.0 per mille"));
    }

    @Test
    void findsATrainThatSlowsTooLittleOnAHill() {
        assertThat(findings(
                        run(line().aligned(List.of(), List.of(new Gradient(4000, 30))), STOCK),
                        run(line().aligned(List.of(), List.of(new Gradient(4000, 32))), STOCK)))
                .isNotEmpty()
                .allMatch(finding -> finding.startsWith("08:") && finding.contains("pulls harder"));
    }

    @Test
    void findsATrainThatSpeedsUpBeforeItsTailHasLeftALimit() {
        Sketch truth = line().aligned(List.of(new Speed(4000, 40), new Speed(4500, 120)), List.of());
        Sketch longer = line().aligned(List.of(new Speed(4000, 40), new Speed(4550, 120)), List.of());

        assertThat(findings(run(truth, STOCK), run(longer, STOCK)))
                .allMatch(finding -> finding.endsWith("on block 2 of A-B where the line allows 40.0"))
                .anyMatch(finding -> finding.startsWith("08:"))
                .anyMatch(finding -> finding.startsWith("09:"));
    }

    @Test
    void passesASpeedThatTheAlignmentRaisesAboveTheLinesOwn() {
        Sketch raised = new Sketch()
                .station("A", 1)
                .station("B", 1)
                .line("A", "B", 9000, 60, 3, false)
                .aligned(List.of(new Speed(500, 120)), List.of());

        assertThat(findings(run(raised, STOCK), run(line().aligned(List.of(new Speed(500, 110)), List.of()), STOCK)))
                .anyMatch(finding -> finding.contains("runs at 120.0 km/h"));
    }

    @Test
    void findsATrainThatIsTooFastOnTheWrongLine() {
        assertThat(findings(run(line().wrongLine(60), STOCK), run(line().wrongLine(50), STOCK)))
                .isNotEmpty()
                .allMatch(finding -> finding.startsWith("09:") && finding.endsWith("wrong-line working allows 50.0"));
    }
}
