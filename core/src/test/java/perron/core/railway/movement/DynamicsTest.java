package perron.core.railway.movement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import perron.core.Log;
import perron.core.Sketch;
import perron.core.behaviour.run.Simulation;
import perron.core.railway.fault.Fault;
import perron.core.railway.id.LineId;
import perron.core.railway.id.TrainId;
import perron.core.railway.motion.Motion;
import perron.core.railway.net.Alignment.Gradient;
import perron.core.railway.net.Alignment.Speed;
import perron.core.railway.signalling.StandardPolicy;
import perron.core.railway.time.Span;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.GenericStock;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Traction;

/** Trains with traction, and lines with speeds and gradients, against closed forms. */
class DynamicsTest {
    private static final Motion.Knot REST = new Motion.Knot(0, 0, 0);
    private static final double G = 9.80665;

    /** 100 t with no resistance, which brakes at 1 m/s². */
    private static Stock hauled(double speedKmh, Double powerKw, Traction.Effort... effort) {
        return Stock.of(100, speedKmh)
                .withAcceleration(Stock.MAX_RATE)
                .withBraking(1)
                .withTraction(new Traction(100, 1, List.of(effort), powerKw, new Traction.Resistance(0, 0, 0)));
    }

    private static RunToStop run(Stock stock, int metres, TrackProfile profile) {
        return Dynamics.of(stock).run(REST, metres * 1000L, profile);
    }

    private static double seconds(RunToStop run) {
        return run.flatOut().end().ms() / 1000.0;
    }

    @Test
    void aConstantEffortOnAConstantGradientIsAConstantRate() {
        Stock stock = hauled(72, null, new Traction.Effort(0, 50));
        Motion motion = run(stock, 4000, new TrackProfile().gradient(0, 20)).flatOut();

        assertThat(motion.end().ms() / 1000.0).isCloseTo(200 + 10 / (0.5 - G * 0.02) + 10, within(0.01));
        assertThat(motion.knots()).hasSize(4);
        assertThat(motion.slopes()).containsExactly(new Motion.Slope(0, 20));
    }

    @Test
    void constantPowerTakesItsClosedFormTimeInFewKnots() {
        // 1 m/s² up to 10 m/s; then t = m(v² - u²)/2P = 75 s and x = m(v³ - u³)/3P = 2,100 m; and 800 m of braking.
        RunToStop run = run(hauled(144, 1000.0, new Traction.Effort(0, 100)), 10_950, new TrackProfile());

        assertThat(seconds(run)).isCloseTo(10 + 75 + 200 + 40, within(0.25));
        assertThat(run.flatOut().knots()).hasSizeLessThanOrEqualTo(14);
    }

    @Test
    void aLongClimbIsRunAtTheSpeedAtWhichTheForcesBalance() {
        Stock stock = hauled(144, 200.0, new Traction.Effort(0, 100));
        TrackProfile climb = new TrackProfile().gradient(2_000_000, 25);

        assertThat(seconds(run(stock, 30_000, climb)) - seconds(run(stock, 20_000, climb)))
                .isCloseTo(10_000 / (200 / (100 * G * 0.025)), withinPercentage(0.05));
    }

    @Test
    void aTrainGetsOverAShortHumpWithARunUpAndStallsOnALongOne() {
        // It loses 0.2 m/s² on this gradient, and so 20 m/s in 1,000 m.
        double permille = 400 / G;
        Stock stock = hauled(72, null, new Traction.Effort(0, 20));
        TrackProfile hump = new TrackProfile().gradient(2_000_000, permille).gradient(2_900_000, 0);
        RunToStop hill = run(
                stock, 5000, new TrackProfile().gradient(2_000_000, permille).gradient(3_100_000, 0));

        assertThat(Dynamics.of(stock).startsOn(permille)).isFalse();
        assertThat(run(stock, 5000, hump).stall()).isNull();
        assertThat(hill.stall().mm()).isCloseTo(3_000_000, within(500L));
        assertThat(hill.flatOut().end().mm()).isEqualTo(5_000_000);
    }

    @Test
    void gradientsDoNotBearOnConstantRates() {
        assertThat(run(Stock.of(100, 100), 4000, new TrackProfile().gradient(500_000, 90))
                        .flatOut()
                        .knots())
                .isEqualTo(run(Stock.of(100, 100), 4000, new TrackProfile())
                        .flatOut()
                        .knots());
    }

    @Test
    void aTimedRunWithTractionEndsInItsSecond() {
        Random random = new Random(3);
        for (int i = 0; i < 600; i++) {
            int metres = 1 + random.nextInt(i % 10 == 0 ? 100_000 : 5000);
            TrackProfile profile = new TrackProfile();
            for (long mm = 0; mm < metres * 1000L; mm += 1000L * (1 + random.nextInt(3000))) {
                profile.gradient(mm, random.nextInt(51) - 25).limit(mm, mm + 900_000, 30 + random.nextInt(200));
            }
            RunToStop run = run(GenericStock.values()[i % GenericStock.values().length].stock(), metres, profile);
            Time least = Kinematics.stops(run.flatOut());
            Time wanted = new Time(least.seconds() + random.nextInt(i % 2 == 0 ? 5 : least.seconds()));
            Motion motion = run.timed(metres * 1000L, wanted);

            assertThat(Kinematics.stops(motion)).as("run %d", i).isEqualTo(wanted);
            assertThat(motion.end())
                    .extracting(Motion.Knot::mm, Motion.Knot::speed)
                    .containsExactly(metres * 1000L, 0);
        }
    }

    @Test
    void aChangeOfSpeedHoldsUntilTheTailHasLeftItInEitherDirection() {
        // 4,100 m at 20 m/s take 235 s. 900 m and the train's 100 m at 10 m/s lose 50 s, and the two changes 7.5 s.
        Stock stock = Stock.of(100, 144).withAcceleration(0.5).withBraking(1.0);
        Log log = Log.of(new Sketch()
                .station("A", 1)
                .station("B", 1)
                .line("A", "B", 4000, 72, 3, false)
                .aligned(List.of(new Speed(1000, 36), new Speed(1900, 72)), List.of())
                .train("T", stock, 0, "A 08:00, B 08:01", "B 09:00, A 09:01"));

        assertThat(log.arrivals("T")).containsExactly("08:04:53", "09:04:53");
    }

    @Test
    void aTrainKeepsTheWrongLineSpeedOnlyAgainstTheNormalDirection() {
        Stock stock = Stock.of(100, 144).withAcceleration(0.5).withBraking(1.0);
        Log log = Log.of(new Sketch()
                .station("A", 1)
                .station("B", 1)
                .line("A", "B", 4000, 72, 3, false)
                .wrongLine(36)
                .train("T", stock, 0, "A 08:00, B 08:01", "B 09:00, A 09:01"));

        assertThat(log.arrivals("T")).containsExactly("08:03:55", "09:07:05");
    }

    @Test
    void aClimbOneWayIsAFallTheOther() {
        // The rate is 0.5 m/s², less or plus 0.25: 205 s at speed, 10 s for braking, and 40 s or 13.3 s for starting.
        Log log = Log.of(new Sketch()
                .station("A", 1)
                .station("B", 1)
                .line("A", "B", 4000, 72, 3, false)
                .aligned(List.of(), List.of(new Gradient(0, 249.9 / G)))
                .train("T", hauled(72, null, new Traction.Effort(0, 50)), 0, "A 08:00, B 08:01", "B 09:00, A 09:01"));

        assertThat(log.arrivals("T")).containsExactly("08:04:15", "09:03:49");
    }

    @ParameterizedTest
    @EnumSource
    void hinderedTrainsOnHillsAllArriveWithACleanAudit(StandardPolicy policy) {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            Sketch sketch = new Sketch().station("A", 4).station("B", 3).station("C", 4);
            hilly(sketch.line("A", "B", 6000, 120, 3, false), random);
            hilly(sketch.line("B", "C", 6000, 160, 2, false), random);
            for (int i = 0; i < 3; i++) {
                Stock stock = GenericStock.values()[random.nextInt(GenericStock.values().length)].stock();
                sketch.train(
                        "T" + i, stock, 0, "A 08:0" + i + ", ~B 08:09, C 08:16", "C 08:30, B 08:38 08:39, A 08:45");
                Time from = Time.of("08:00").plus(random.nextInt(2400));
                sketch.fault(new Fault.TrainBreakdown("B" + i, new Span(from, from.plus(120)), new TrainId("T" + i)));
            }
            sketch.fault(
                    new Fault.SpeedRestriction("S", Sketch.span("08:10", "08:35"), List.of(new LineId("B-C")), 30));
            Log log = Log.of(new Simulation(sketch.railway(), policy, 1));

            assertThat(log.findings(sketch.railway(), policy))
                    .as("seed %d", seed)
                    .isEmpty();
            assertThat(log.stuck()).isEmpty();
            assertThat(log.arrivals("T2")).hasSize(3);
        }
    }

    /** Gradients that any generic type can start on, but for one short hump that a freight train needs a run-up for. */
    private static void hilly(Sketch sketch, Random random) {
        List<Speed> speeds = new ArrayList<>();
        List<Gradient> gradients = new ArrayList<>();
        for (int metre = 0; metre < 6000; metre += 300) {
            if (random.nextInt(4) == 0) {
                speeds.add(new Speed(metre + random.nextInt(300), 60 + random.nextInt(140)));
            }
            gradients.add(new Gradient(metre, metre == 900 ? 22 : metre < 900 ? 0 : random.nextInt(37) - 18));
        }
        sketch.aligned(speeds, gradients);
    }
}
