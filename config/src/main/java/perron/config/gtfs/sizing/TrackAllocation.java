package perron.config.gtfs.sizing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import perron.config.gtfs.feed.Trip;
import perron.config.gtfs.layout.Duty;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.Stock;

/**
 * Runs the timetable over a layout, a section at a time and first come first served, as the simulator will. A train
 * follows the one ahead if it can still make its next call in time. Only where it cannot is another track laid.
 */
final class TrackAllocation {
    /** How late following other trains may make a train. The rest of a minute is kept for what the estimate misses. */
    static final int TOLERANCE_S = 35;
    /** A train that is later than that for other reasons may still lose this much on a section. */
    private static final int NUDGE_S = 10;

    /** About the time that a train takes to clear an overlap. */
    private static final int OVERLAP_S = 5;

    /** In one direction. The widest real railways have half as many. */
    private static final int MAX_TRACKS = 12;

    /** Of two trains that ask for a track this close together, either may get it first. */
    private static final int TIE_S = 10;
    /** The margin for a tie where one of the trains is moving, as its time is then only an estimate. */
    private static final int ROLLING_TIE_S = 30;

    /** A duty with the section passages of each of its hops, by trip and by the call at which the hop starts. */
    record DutyPassages(Duty duty, List<List<List<SectionPassage>>> trips) {}

    /** How far a train has got through its duty. */
    private static final class MovingTrain {
        final DutyPassages working;

        final PlannedRuns runs;

        int trip;
        int call = 1;
        List<Section> leg = List.of();
        int step;
        int time;
        /** How long before that it asks for the track, as it would have to brake otherwise. */
        int noticeS;

        /** Its run over the section before. */
        @Nullable
        SectionRun last;

        /** The plan up to its next call, made at step {@code plannedAt}; null once it has been held or has made the call. */
        PlannedRuns.@Nullable Approach approach;

        List<SectionRun> plan = List.of();
        int plannedAt;

        MovingTrain(Duty duty, PlannedRuns runs) {
            this.working = new DutyPassages(duty, new ArrayList<>());
            this.runs = runs;
            this.time = duty.trips().get(0).starts();
        }
    }

    private final SectionLayout layout;
    private final boolean stemsMayGrow;

    private TrackAllocation(SectionLayout layout, boolean stemsMayGrow) {
        this.layout = layout;
        this.stemsMayGrow = stemsMayGrow;
    }

    /** Adds the runs, and any tracks that they need, to a layout that has had no trains. Duties come in order of departure. */
    static List<DutyPassages> allocate(List<Duty> duties, SectionLayout layout, boolean stemsMayGrow) {

        TrackAllocation allocation = new TrackAllocation(layout, stemsMayGrow);
        Map<Stock, PlannedRuns> runs = new HashMap<>();
        List<MovingTrain> trains = duties.stream()
                .map(duty ->
                        new MovingTrain(duty, runs.computeIfAbsent(PlannedRuns.moving(duty.stock()), PlannedRuns::new)))
                .toList();
        Queue<MovingTrain> queue = new PriorityQueue<>(TrackAllocation::byRequest);
        Queue<MovingTrain> toStart = new ArrayDeque<>(trains);
        while (!queue.isEmpty() || !toStart.isEmpty()) {
            while (!toStart.isEmpty() && (queue.isEmpty() || toStart.element().time <= queue.element().time)) {
                queue.add(toStart.remove());
            }
            MovingTrain train = queue.remove();
            if (allocation.advance(train)) {
                queue.add(train);
            }
        }
        return trains.stream().map(train -> train.working).toList();
    }

    /** Orders trains as the simulator does, so that a tie is settled here as it will be there. */
    private static int byRequest(MovingTrain a, MovingTrain b) {
        int order = Integer.compare(a.time - a.noticeS, b.time - b.noticeS);
        return order != 0
                ? order
                : a.working.duty().id().compareTo(b.working.duty().id());
    }

    /** Takes a train over its next section; false if that was its last. */
    private boolean advance(MovingTrain train) {
        Duty duty = train.working.duty();
        Trip trip = duty.trips().get(train.trip);
        if (train.step == 0) {
            train.leg = layout.leg(trip.hopTo(train.call));
        }
        List<Section> leg = train.leg;
        SectionPassage passage = cross(train, trip, leg);
        if (train.step == 0 && train.call == 1) {
            train.working.trips().add(new ArrayList<>(trip.calls().size() - 1));
        }
        List<List<SectionPassage>> hops = train.working.trips().get(train.trip);
        if (train.step == 0) {
            hops.add(new ArrayList<>(leg.size()));
        }
        hops.get(train.call - 1).add(passage);
        train.time = passage.leaves();
        train.last = passage.run;
        train.noticeS = passage.run.toRest ? 0 : passage.run.leaves - passage.run.asksAt(passage.section.lengthM);
        boolean atCall = ++train.step == leg.size();
        if (atCall || passage.heldOut > 0) {
            train.approach = null;
        }
        if (!atCall) {
            return true;
        }
        train.step = 0;
        if (train.call < trip.calls().size() - 1) {
            train.time = (int) duty.leaves(train.trip, train.call, train.time);
            if (trip.calls().get(train.call++).stops()) {
                passage.freesStation = train.time
                        + train.runs.clearingS
                        + passage.section.assumed.signalling().marginS();
            }
            return true;
        }
        train.call = 1;
        if (++train.trip == duty.trips().size()) {
            return false;
        }
        train.time = (int) duty.leaves(train.trip, 0, train.time);
        return true;
    }

    private SectionPassage cross(MovingTrain train, Trip trip, List<Section> leg) {
        Call next = trip.calls().get(train.call);
        PlannedRuns.Approach approach = train.approach;
        if (approach == null) {
            approach = train.runs.from(train.last, toStop(train, trip), leg.size() - train.step);
            train.approach = approach;
            train.plan = approach.within(next.arrival().seconds() - train.time);
            train.plannedAt = train.step;
        }
        int index = train.step - train.plannedAt;
        SectionPassage passage = new SectionPassage(
                train.plan.get(index),
                approach.flatOut.get(index),
                train.step == 0 ? trip.calls().get(train.call - 1) : null,
                train.step == leg.size() - 1 ? next : null,
                train.time);
        passage.mayLose = Math.max(
                NUDGE_S, next.arrival().seconds() + TOLERANCE_S - approach.leastS(index + 1) - passage.leaves());
        choose(passage);
        return passage;
    }

    /** The sections from where a train is to its next stop, through any passing times. */
    private List<Section> toStop(MovingTrain train, Trip trip) {
        List<Section> ahead = train.step == 0 ? train.leg : train.leg.subList(train.step, train.leg.size());
        if (trip.calls().get(train.call).stops()) {
            return ahead;
        }
        List<Section> sections = new ArrayList<>(ahead);
        for (int call = train.call;
                call < trip.lastCall() && !trip.calls().get(call).stops();
                call++) {
            sections.addAll(layout.leg(trip.hopTo(call + 1)));
        }
        return sections;
    }

    private void choose(SectionPassage passage) {
        Section section = passage.section;
        Section.LaidTrack best = section.tracks.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < section.tracks.size(); i++) {
            // Stopping trains keep to the first track and others to the last, so that each follows its like.
            Section.LaidTrack track = section.tracks.get(passage.run.fromRest ? i : section.tracks.size() - 1 - i);
            double harm = follow(passage, track) ? passage.heldOut + passage.heldIn / 2.0 : Time.DAY + passage.heldOut;
            if (harm < least) {
                least = harm;
                best = track;
            }
        }
        if (!follow(passage, best) && !section.single && (!section.stem || stemsMayGrow)) {
            if (section.tracks.size() == MAX_TRACKS) {
                throw new BadInputException(InputProblem.inFile(
                        "",
                        "the timetable needs more than the limit of " + MAX_TRACKS + " tracks from " + section.from
                                + " to " + section.to + ", at " + new Time(passage.enters()),
                        "check for trips that are listed several times, or take fewer routes"));
            }
            best = new Section.LaidTrack(section);
            section.tracks.add(best);
            follow(passage, best);
        }
        // It also waits for the platform of the train ahead if it can afford to, which saves building another.
        int forPlatform = best.passages.isEmpty()
                ? 0
                : best.passages.get(best.passages.size() - 1).freesStation - passage.asksForEnd();
        if (forPlatform > 0 && passage.heldOut + forPlatform <= passage.mayLose) {
            passage.heldOut += forPlatform;
        }
        passage.track = best;
        best.passages.add(passage);
    }

    /** Puts the run behind the last on a track; false if that costs either of them too much. */
    private static boolean follow(SectionPassage passage, Section.LaidTrack track) {
        passage.heldIn = 0;
        passage.heldOut = 0;
        if (track.passages.isEmpty()) {
            return true;
        }
        SectionPassage ahead = track.passages.get(track.passages.size() - 1);

        // A junction is not moved into its station for what the signalling alone costs the trains on its stem.
        int graceS = passage.section.stem ? passage.section.assumed.signalling().marginS() + OVERLAP_S : 0;
        boolean eitherOrder =
                passage.asks() - ahead.asks() > (passage.run.fromRest && ahead.run.fromRest ? TIE_S : ROLLING_TIE_S)
                        || ahead.overlapOut(passage) + ahead.heldOut <= ahead.mayLose + TIE_S + graceS;
        passage.heldIn = Math.max(0, passage.overlapIn(ahead));
        passage.heldOut = Math.max(0, Math.max(passage.heldIn - passage.reserve(), passage.overlapOut(ahead)));
        return eitherOrder && passage.heldOut <= passage.mayLose + graceS;
    }
}
