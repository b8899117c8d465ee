package perron.core.railway.movement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import perron.core.Log;
import perron.core.Sketch;
import perron.core.railway.motion.Motion;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Stock;

/** Running times against their closed forms. */
class RunToStopTest {
    private static final Stock STOCK =
            Stock.of(100, 144).withAcceleration(0.5).withBraking(1.0).withPlaces(1, 0);
    private static final Motion.Knot REST = new Motion.Knot(0, 0, 0);

    private static RunToStop run(Motion.Knot start, int metres, TrackProfile limits) {
        return Dynamics.of(STOCK).run(start, metres * 1000L, limits);
    }

    @Test
    void aLongRunTakesItsLengthAtSpeedPlusHalfOfSpeedingUpAndBraking() {
        // d/v + v/2a + v/2b, at the line's 20 m/s and at the train's own 40 m/s.
        assertThat(run(REST, 4000, new TrackProfile().limit(0, 4_000_000, 72))
                        .flatOut()
                        .end()
                        .ms())
                .isEqualTo((200 + 20 + 10) * 1000);
        assertThat(run(REST, 4000, new TrackProfile().limit(0, 4_000_000, 300))
                        .flatOut()
                        .end()
                        .ms())
                .isEqualTo((100 + 40 + 20) * 1000);
    }

    @Test
    void aShortRunNeverReachesItsSpeed() {
        // sqrt(2d(1/a + 1/b)), with a peak of t / (1/a + 1/b).
        Motion motion = run(REST, 150, new TrackProfile()).flatOut();

        assertThat(motion.knots())
                .containsExactly(REST, new Motion.Knot(20_000, 100_000, 10_000), new Motion.Knot(30_000, 150_000, 0));
        assertThat(Kinematics.at(motion, new Time(10))).isEqualTo(new Motion.Knot(10_000, 25_000, 5_000));
        assertThat(Kinematics.at(motion, new Time(25))).isEqualTo(new Motion.Knot(25_000, 137_500, 5_000));
    }

    @Test
    void aSlowStretchIsEnteredAtItsSpeed() {
        // Each change between 20 and 10 m/s loses (20 - 10)^2 / (2 * 20 * rate): 2.5 s down and 5 s up.
        Motion motion = run(
                        REST, 5000, new TrackProfile().limit(0, 5_000_000, 72).limit(2_000_000, 3_000_000, 36))
                .flatOut();

        assertThat(motion.end().ms()).isEqualTo(200_000 + 100_000 + 30_000 + 7_500);
    }

    @Test
    void aTrainAboveANewLimitBrakesToIt() {
        // 10 s and 150 m to come down to 10 m/s, and 10 s and 50 m to stop.
        Motion motion = run(new Motion.Knot(0, 0, 20_000), 1200, new TrackProfile().limit(0, 2_000_000, 36))
                .flatOut();

        assertThat(motion.end().ms()).isEqualTo((10 + 100 + 10) * 1000);
    }

    @Test
    void aTimedRunEndsInItsSecondAndBreaksNoLimit() {
        Random random = new Random(7);
        for (int i = 0; i < 2000; i++) {
            int metres = 1 + random.nextInt(i % 10 == 0 ? 400_000 : 5000);
            int slowFrom = random.nextInt(metres);
            RunToStop run = run(
                    REST,
                    metres,
                    new TrackProfile()
                            .limit(0, metres * 1000L, 100)
                            .limit(slowFrom * 1000L, slowFrom * 1000L + 300_000, 36));
            Time least = Kinematics.stops(run.flatOut());
            Time wanted = new Time(random.nextInt(3 * least.seconds()));
            Motion motion = run.timed(metres * 1000L, wanted);

            assertThat(Kinematics.stops(motion)).isEqualTo(Time.max(least, wanted));
            assertThat(motion.end().mm()).isEqualTo(metres * 1000L);
            assertThat(motion.knots())
                    .allMatch(knot -> knot.speed()
                            <= (knot.mm() >= slowFrom * 1000L && knot.mm() <= slowFrom * 1000L + 300_000
                                    ? 10_000
                                    : 27_778));
        }
    }

    @Test
    void aLateTrainOnTheNetTakesTheClosedFormTime() {
        // 4,000 m of line and its own 100 m into the platform, at 20 m/s: 205 + 20 + 10 s.
        Log log = Log.of(new Sketch()
                .station("A", 1)
                .station("B", 1)
                .line("A", "B", 4000, 72, 4, false)
                .train("T", STOCK, 0, "A 08:00, B 08:01"));

        assertThat(log.arrivals("T")).containsExactly("08:03:55");
    }

    @Test
    void aLinesSpeedHoldsUntilTheTailHasLeftIt() {
        // 10 m/s for the 1,000 m line and the 100 m that take the tail off it (120 s), then 4,100 m at 20 m/s (220 s).
        Log log = Log.of(new Sketch()
                .station("A", 1)
                .station("B", Sketch.platform("1", 40))
                .station("C", 1)
                .line("A", "B", 1000, 36, 1, false)
                .line("B", "C", 4060, 72, 1, false)
                .train("T", STOCK, 0, "A 08:00, B, C 08:01"));

        assertThat(log.arrivals("T")).containsExactly("08:05:40");
    }
}
