package perron.config.gtfs.sizing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.railway.motion.Motion;
import perron.core.railway.movement.Dynamics;
import perron.core.railway.movement.RunToStop;
import perron.core.railway.movement.TrackProfile;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Stock;

/**
 * The runs of one kind of train over sections, by the simulator's dynamics. A timetable has few different ones, so each
 * is worked out once.
 */
final class PlannedRuns {
    /** A train that passes a station is taken to have kept its speed so long, since it asks for track well ahead. */
    private static final Time START = new Time(600);

    /** Speeds are rounded down to this many millimetres a second, so that more runs are alike. */
    private static final int SPEED_STEP = 250;

    private record Start(List<Section> toStop, int toCall, boolean fromRest, int speed) {}

    /** The ways to run from one start to the next call. Each is a list with a run for every section up to that call. */
    final class Approach {
        final List<SectionRun> flatOut;

        private final Start start;
        private final Motion.Knot knot;
        private final RunToStop run;
        private final long callMm;
        private final int leastS;
        private final Map<Integer, List<SectionRun>> timed = new HashMap<>();

        private Approach(Start start) {
            this.start = start;
            this.knot = new Motion.Knot(START.seconds() * 1000L, (long) start.speed * START.seconds(), start.speed);
            TrackProfile profile = new TrackProfile();
            long mm = knot.mm();
            for (Section section : start.toStop) {
                profile.limit(
                        mm, mm + 1000L * Math.max(section.lengthM, section.lineM + stock.lengthM()), section.speedKmh);
                mm += section.lengthM * 1000L;
            }
            this.callMm = knot.mm()
                    + start.toStop.stream()
                            .limit(start.toCall)
                            .mapToLong(section -> section.lengthM * 1000L)
                            .sum();
            this.run = dynamics.run(knot, mm, profile);
            this.flatOut = cut(run.flatOut());
            this.leastS = leastS(0);
        }

        /** The run that reaches the call in so many seconds, or else as soon as it can. */
        List<SectionRun> within(int seconds) {
            return seconds <= leastS
                    ? flatOut
                    : timed.computeIfAbsent(seconds, unseen -> cut(run.timed(callMm, START.plus(seconds))));
        }

        /** The least time from the start of one of its sections to the call. */
        int leastS(int from) {
            int seconds = 0;
            for (int i = from; i < flatOut.size(); i++) {
                seconds += flatOut.get(i).leaves;
            }
            return seconds;
        }

        private List<SectionRun> cut(Motion ahead) {
            Motion motion =
                    new Motion(Stream.concat(Stream.of(new Motion.Knot(0, 0, knot.speed())), ahead.knots().stream())
                            .toList());
            List<SectionRun> runs = new ArrayList<>(start.toCall);
            long mm = knot.mm();
            Time enters = START;
            for (Section section : start.toStop.subList(0, start.toCall)) {
                SectionRun own = new SectionRun(section, stock, motion, mm, enters, start.fromRest && runs.isEmpty());
                runs.add(own);
                mm += section.lengthM * 1000L;
                enters = enters.plus(own.leaves);
            }
            return runs;
        }
    }

    /** How long the train takes from rest to clear its platform. */
    final int clearingS;

    private final Stock stock;
    private final Dynamics dynamics;
    private final Map<Start, Approach> approaches = new HashMap<>();

    PlannedRuns(Stock stock) {
        this.stock = stock;
        this.dynamics = Dynamics.of(stock);
        long lengthMm = stock.lengthM() * 1000L;
        this.clearingS = (int) Math.ceil(dynamics.run(new Motion.Knot(0, 0, 0), 10 * lengthMm, new TrackProfile())
                .leastS(lengthMm));
    }

    /** The stock without what has no bearing on how it moves, so that trains that move alike share their runs. */
    static Stock moving(Stock stock) {
        return stock.withDwellS(0).withTurnaroundS(0);
    }

    /**
     * @param toStop the sections up to the train's next stop, of which {@code toCall} lie before its next call
     * @param before its run over the section before; null at the start of a journey
     */
    Approach from(@Nullable SectionRun before, List<Section> toStop, int toCall) {
        boolean fromRest = before == null || before.toRest;
        int speed =
                before == null || before.toRest ? 0 : before.speedAt(before.section.lengthM) / SPEED_STEP * SPEED_STEP;
        return approaches.computeIfAbsent(new Start(toStop, toCall, fromRest, speed), Approach::new);
    }
}
