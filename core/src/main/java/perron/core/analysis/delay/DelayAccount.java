package perron.core.analysis.delay;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.engine.codec.CheckpointCodec;
import perron.core.engine.history.Event;
import perron.core.engine.history.JourneyPosition;
import perron.core.engine.history.TrainEvent;
import perron.core.railway.id.JourneyId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.TrainId;
import perron.core.railway.itinerary.RunningTimes;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.Journey;
import perron.core.railway.timetable.Train;

/**
 * Attributes one train's delay to causes. At each arrival and departure, the change in delay is put down to what has
 * hindered the train since the one before, so a journey's entries always add up to its delay.
 */
final class DelayAccount {
    private final Train train;
    private final RunningTimes runningTimes;
    private final boolean keepsChains;
    private final HindranceLog hindranceLog;
    private final List<DelayShare> entries = new ArrayList<>();

    /** The causes of the present delay: the entries, less what has been made up since. */
    private List<DelayShare> outstanding = List.of();

    private int delayS;
    private JourneyPosition position = JourneyPosition.START;

    /** Whether the train has yet to make the first departure of its journey. */
    private boolean beforeFirstDeparture = true;

    private Time departed = Time.ZERO;
    private @Nullable Time arrived;
    private JourneyId begun;
    private JourneyId cameFrom;
    private Cause.@Nullable Faulted diversion;

    DelayAccount(Train train, RunningTimes runningTimes, boolean keepsChains, HindranceLog.Attributor attributor) {
        this.train = train;
        this.runningTimes = runningTimes;
        this.keepsChains = keepsChains;
        this.hindranceLog = new HindranceLog(train.id(), attributor);
        this.begun = journey().id();
        this.cameFrom = begun;
    }

    void keep(CheckpointCodec codec) {
        codec.scope("hindrances", hindranceLog::keep);
        codec.keepAll("entries", DelayShare.class, entries);
        outstanding = List.copyOf(codec.values("outstanding", DelayShare.class, outstanding));
        delayS = codec.keep("delay_s", delayS);
        position = codec.keep("position", JourneyPosition.class, position);
        beforeFirstDeparture = codec.keep("before_first_departure", beforeFirstDeparture);
        departed = codec.keep("departed", departed);
        arrived = codec.maybe("arrived", Time.class, arrived);
        begun = codec.keep("begun", JourneyId.class, begun);
        cameFrom = codec.keep("came_from", JourneyId.class, cameFrom);
        diversion = codec.maybe("diversion", Cause.Faulted.class, diversion);
    }

    Train train() {
        return train;
    }

    HindranceLog hindranceLog() {
        return hindranceLog;
    }

    /** The journey that the train is on, or is to begin next if it has come to the end of one. */
    Journey journey() {
        return position.journeyOf(train);
    }

    /** The journey that the train began last, or its first if it has begun none. */
    JourneyId begun() {
        return begun;
    }

    Time plannedDeparture() {
        return position.callOf(train).departure();
    }

    List<DelayShare> entries() {
        return List.copyOf(entries);
    }

    List<DelayShare> outstanding() {
        return outstanding;
    }

    /** Updates the position. An arrival or departure must be entered first, against the position before it. */
    void follow(Event event) {
        position = position.after(event, train);
        if (event instanceof TrainEvent.Began began) {
            cameFrom = begun;
            begun = began.journey();
            beforeFirstDeparture = true;
        } else if (event instanceof TrainEvent.Arrived
                && position.isAtLastCall(train)
                && position.firstAhead() < train.journeys().size()) {
            // Whatever hinders the train from now on counts towards its next journey.
            position = JourneyPosition.before(position.firstAhead());
            beforeFirstDeparture = true;
        }
    }

    /** The train has left its planned route on the way to its next stop. */
    void diverted(Cause.Faulted by) {
        diversion = diversion == null ? by : diversion;
    }

    /** Null while the train is on its planned route. */
    Cause.@Nullable Faulted diversion() {
        return diversion;
    }

    void departs(Time now) {
        Call planned = position.callOf(train);
        Time dueOut = dueOut();
        int lateS = now.since(dueOut);
        int unavoidableS = Math.min(lateS, ready().since(dueOut));
        int inheritedS = Math.max(0, Math.min(unavoidableS, delayS));
        List<DelayShare> hindrances = hindrances(now, new HashSet<>(Set.of(train.id())));
        if (beforeFirstDeparture) {
            List<DelayShare> before = DelayShare.scaled(outstanding, inheritedS);
            entries.clear();
            outstanding = List.of();
            delayS = 0;
            if (!before.isEmpty()) {
                enter(List.of(DelayShare.of(
                        inheritedS, new Cause.Turnaround(cameFrom, planned.station()), before, keepsChains)));
            }
        } else {
            recover(delayS - inheritedS, planned.station());
        }
        Cause.Root tooShort = new Cause.Planned(Cause.Shortfall.STANDING, planned.station());
        enter(List.of(DelayShare.of(unavoidableS - delayS, tooShort)));
        enter(
                hindrances.isEmpty()
                        ? List.of(DelayShare.of(lateS - delayS, tooShort))
                        : DelayShare.scaled(hindrances, lateS - delayS));
        hindranceLog.clear(now);
        departed = now;

        beforeFirstDeparture = false;
    }

    void arrives(Time now, int at) {
        Call planned = journey().calls().get(at);
        int lostS = now.since(planned.arrival()) - delayS;
        if (lostS > 0) {
            int allowedS = planned.arrival().since(dueOut());
            int shortS = Math.max(
                    0,
                    Math.min(lostS, runningTimes.least(train.stock(), journey()).get(at) - allowedS));
            List<DelayShare> hindrances = new ArrayList<>(hindrances(now, new HashSet<>(Set.of(train.id()))));
            if (diversion != null) {
                hindrances.add(DelayShare.of(Math.max(1, lostS - shortS - DelayShare.sum(hindrances)), diversion));
            }
            enter(List.of(DelayShare.of(
                    hindrances.isEmpty() ? lostS : shortS,
                    new Cause.Planned(Cause.Shortfall.RUNNING, planned.station()))));
            enter(DelayShare.scaled(hindrances, lostS - shortS));
        } else {
            recover(-lostS, planned.station());
        }

        stands(now);
    }

    /** The train stops short of its next call. What has hindered it stays with it for its next journey. */
    void terminates(Time now) {
        outstanding = currentCauses(now, new HashSet<>(Set.of(train.id())));
        delayS = DelayShare.sum(outstanding);
        stands(now);
    }

    private void stands(Time now) {
        hindranceLog.clear(now);
        arrived = now;

        diversion = null;
    }

    /** Why the train is behind its timetable at this moment; nothing if it is where it should be. */
    List<DelayShare> currentCauses(Time now, Set<TrainId> visited) {
        boolean waitsForItsTime =
                !position.isRunning() && now.isBefore(plannedDeparture()) && (arrived == null || !arrived.equals(now));
        if (waitsForItsTime) {
            return List.of();
        }
        return Stream.concat(outstanding.stream(), hindrances(now, visited).stream())
                .toList();
    }

    private List<DelayShare> hindrances(Time now, Set<TrainId> visited) {
        // A train that is kept off the net still has its dwell to stand once it is let in.
        return hindranceLog.since(
                position.isRunning()
                        ? departed
                        : ready().plus(beforeFirstDeparture ? -train.stock().dwellS() : 0),
                now,
                visited);
    }

    /**
     * The time against which a departure is measured. A journey's first has no allowance for dwell, at whichever call.
     */
    private Time dueOut() {
        return beforeFirstDeparture ? plannedDeparture() : journey().dueOut(position.call(), train.stock());
    }

    /** When a standing train could leave if nothing hindered it. */
    private Time ready() {
        Time planned = plannedDeparture();
        return arrived == null
                ? planned
                : Time.max(
                        planned,
                        arrived.plus(
                                beforeFirstDeparture
                                        ? train.stock().turnaroundS()
                                        : position.callOf(train).leastDwellS(train.stock())));
    }

    private void enter(List<DelayShare> shares) {
        for (DelayShare share : shares) {
            if (share.seconds() != 0) {
                entries.add(share);
                delayS += share.seconds();
                outstanding =
                        Stream.concat(outstanding.stream(), Stream.of(share)).toList();
            }
        }
    }

    private void recover(int seconds, PlaceId place) {
        if (seconds != 0) {
            entries.add(DelayShare.of(-seconds, new Cause.Recovered(place)));
            delayS -= seconds;
            outstanding = DelayShare.scaled(outstanding, Math.max(0, delayS));
        }
    }
}
