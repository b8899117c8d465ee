package perron.core.analysis.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import perron.core.Log;
import perron.core.Sketch;
import perron.core.railway.fault.Fault;
import perron.core.railway.id.TrainId;
import perron.core.railway.net.Alignment.Gradient;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Traction;

/** A late train of 100 t runs 4,100 m at 20 m/s, with constant rates of 0.5 and 1 m/s². */
class EnergyFiguresTest {
    private static final double KINETIC = 0.5 * 110_000 * 20 * 20;
    private static final Stock RATES = Stock.of(100, 72).withAcceleration(0.5).withBraking(1);

    private static Stock stock(double a, double b, double c) {
        return RATES.withTraction(new Traction(100, 1.1, List.of(), null, new Traction.Resistance(a, b, c)));
    }

    private static Sketch line() {
        return new Sketch().station("A", 1).station("B", 1).line("A", "B", 4000, 72, 4, false);
    }

    private static EnergyFigures of(Sketch sketch, Stock stock) {
        sketch.train("T", stock, 0, "A 08:00, B 08:01", "B 09:00, A 09:01");
        EnergyFigures energy = new EnergyFigures(sketch.railway().calendar(), null);
        Log.of(sketch).replay(energy);
        return energy;
    }

    private static double joules(EnergyFigures energy, int journey) {
        return energy.journeys().toList().get(journey).joules();
    }

    @Test
    void isTheKineticEnergyAndTheResistanceUpToWhereTheTrainBrakes() {
        // Over the 400 m of speeding up the mean speed is 48 km/h, and its mean square half that at 72.
        EnergyFigures energy = of(line(), stock(2, 0.05, 0.001));
        double resisted = 400 * (2000 + 50 * 48 + 72 * 72 / 2.0) + 3500 * (2000 + 50 * 72 + 72 * 72);

        assertThat(joules(energy, 0)).isCloseTo(KINETIC + resisted, withinPercentage(0.01));
        assertThat(energy.total()).isEqualTo(new EnergyFigures.Total(2, 8_200_000, 2 * (long) joules(energy, 0), 0));
    }

    @Test
    void aClimbCostsItsHeightAndAFallWinsNothingBack() {
        EnergyFigures energy =
                of(line().aligned(List.of(), List.of(new Gradient(1000, 10), new Gradient(3000, 0))), stock(0, 0, 0));

        assertThat(joules(energy, 0)).isCloseTo(KINETIC + 100_000 * 9.80665 * 20, withinPercentage(0.01));
        assertThat(joules(energy, 1)).isCloseTo(KINETIC, withinPercentage(0.01));
    }

    @Test
    void aBreakdownCostsASecondStart() {
        EnergyFigures energy = of(
                line().fault(new Fault.TrainBreakdown("F", Sketch.span("08:02", "08:10"), new TrainId("T"))),
                stock(0, 0, 0));

        assertThat(joules(energy, 0)).isCloseTo(2 * KINETIC, withinPercentage(0.01));
        assertThat(energy.total().mm()).isEqualTo(8_200_000);
        assertThat(energy.heaviest()).map(used -> used.journey().value()).containsExactly("T.1", "T.2");
    }

    @Test
    void aTrainWithNoMassIsAssumedToHaveTwoTonnesAMetre() {
        EnergyFigures.Total assumed = of(line(), RATES).total();
        Traction stated = new Traction(200, 1.08, List.of(), null, Traction.Resistance.usual(200, 100));

        assertThat(assumed.assumedJoules())
                .isEqualTo(assumed.joules())
                .isEqualTo(of(line(), RATES.withTraction(stated)).total().joules());
    }

    @Test
    void aTrainThatIsForgottenStaysInTheTotals() {
        EnergyFigures energy = of(line(), RATES);
        EnergyFigures.Total total = energy.total();
        List<EnergyFigures.Used> heaviest = energy.heaviest();

        assertThat(energy.forget(new TrainId("T"))).hasSize(2);
        assertThat(energy.journeys()).isEmpty();
        assertThat(energy.total()).isEqualTo(total);
        assertThat(energy.heaviest()).isEqualTo(heaviest);
    }
}
