package perron.app.view;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import perron.core.behaviour.train.ServiceProgress;
import perron.core.behaviour.train.TrainState;
import perron.core.engine.history.JourneyPosition;
import perron.core.engine.history.Recorded;
import perron.core.engine.history.Snapshot;
import perron.core.engine.history.TrackEntries;
import perron.core.engine.history.TrainEvent;
import perron.core.engine.history.TravellerEvent;
import perron.core.railway.id.JourneyId;
import perron.core.railway.id.PartId;
import perron.core.railway.id.PassengerId;
import perron.core.railway.id.TrainId;
import perron.core.railway.motion.Motion;
import perron.core.railway.movement.Kinematics;
import perron.core.railway.net.Track;
import perron.core.railway.scenario.Railway;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.Journey;
import perron.core.railway.timetable.Train;

/** Fills an {@link IndexedHour} from events. It tracks each train's position, so as to know where a train halts. */
final class HourIndexer {
    private static final class TrackedTrain {
        final Set<JourneyId> cancelled = new HashSet<>();

        JourneyPosition position = JourneyPosition.START;

        @Nullable
        Motion motion;

        @Nullable
        Track head;

        /** The odometer at the start of the track that its head is on. */
        long headMm;

        Time setOff = Time.ZERO;

        TrackEntries entries = new TrackEntries();
    }

    private final Map<PartId, TrackedTrain> trains = new HashMap<>();

    /** For indexing from the start of a run. */
    HourIndexer() {}

    HourIndexer(Moment moment) {
        for (Snapshot part : moment.parts()) {
            if (part.state() instanceof TrainState state && state.service().stage() != ServiceProgress.Stage.FINISHED) {
                TrackedTrain tracked = trains.computeIfAbsent(part.part(), id -> new TrackedTrain());
                state.onboard().progress().cancellations().forEach(one -> tracked.cancelled.add(one.journey()));
                tracked.motion = state.motion();
                tracked.entries = new TrackEntries(moment.time(), state.motion(), state.ahead(moment.time()));
                tracked.setOff = state.service().since();
                tracked.position = position(state.service());
                state.position(moment.time()).ifPresent(head -> {
                    tracked.head = head.track();
                    tracked.headMm =
                            Kinematics.at(state.motion(), moment.time()).mm() - head.intoM() * 1000L;
                });
            }
        }
    }

    void index(IndexedHour hour, Railway railway, List<Recorded> second) {
        for (Recorded recorded : second) {
            if (recorded.event() instanceof TrainEvent event && recorded.part() instanceof TrainId id) {
                TrackedTrain tracked = trains.computeIfAbsent(id, first -> new TrackedTrain());
                Train train = railway.train(id);
                tracked.position = tracked.position.after(event, train);
                indexMovement(hour, train, tracked, recorded.time(), event);
                indexCall(hour, train, tracked, recorded.time(), event);
            } else if (recorded.part() instanceof PassengerId) {
                indexPassenger(hour, recorded);
            }
        }
    }

    private static void indexMovement(
            IndexedHour hour, Train train, TrackedTrain tracked, Time time, TrainEvent event) {
        Journey journey = tracked.position.isRunning() ? tracked.position.journeyOf(train) : null;
        for (TrackEntries.Entry entered : tracked.entries.see(time, event)) {
            if (entered.track() instanceof Track.Section) {
                continue;
            }
            tracked.head = entered.track();
            tracked.headMm = entered.atMm();
            if (journey != null
                    && entered.track() instanceof Track.Berth berth
                    && journey.calls().stream().noneMatch(call -> call.station().equals(berth.part()))) {
                hour.add(train.id(), new DiagramEvent.Passed(journey.id(), entered.time(), berth.part()));
            }
        }
        if (event instanceof TrainEvent.Driving driving) {
            if (journey != null && tracked.motion != null && tracked.head != null) {
                Time from = Time.max(Kinematics.stops(tracked.motion), tracked.setOff);
                int intoM = (int) ((tracked.motion.end().mm() - tracked.headMm) / 1000);
                if (from.isBefore(time)) {
                    Integer metres =
                            tracked.head instanceof Track.Stretch block ? TrainView.metres(block, intoM) : null;
                    hour.add(
                            train.id(), new DiagramEvent.Halted(journey.id(), time, from, tracked.head.part(), metres));
                }
            }
            tracked.motion = driving.motion();
        }
    }

    private static void indexCall(IndexedHour hour, Train train, TrackedTrain tracked, Time time, TrainEvent event) {
        if (event instanceof TrainEvent.Began began) {
            hour.add(
                    train.id(),
                    new DiagramEvent.Called(
                            began.journey(), time, began.call(), began.at().id(), false, false));
        } else if (event instanceof TrainEvent.Departed left) {
            hour.add(
                    train.id(),
                    new DiagramEvent.Called(
                            left.journey(), time, left.call(), left.at().id(), false, true));

            tracked.setOff = time;
        } else if (event instanceof TrainEvent.Passed pass) {
            hour.add(
                    train.id(),
                    new DiagramEvent.Called(
                            pass.journey(), time, pass.call(), pass.at().id(), true, true));
        } else if (event instanceof TrainEvent.Arrived came) {
            hour.add(
                    train.id(),
                    new DiagramEvent.Called(
                            came.journey(), time, came.call(), came.at().id(), true, false));

            boolean completes = tracked.position.isAtLastCall(train) && !tracked.cancelled.contains(came.journey());
            Call planned = tracked.position.callOf(train);
            hour.count(time, Figures.Counts.trainArrived(time.since(planned.arrival()), completes));
            hour.arrived(planned.arrival(), time);

        } else if (event instanceof TrainEvent.Cancelled cancelled && tracked.cancelled.add(cancelled.journey())) {
            hour.count(time, Figures.Counts.CANCELLED);
        }
    }

    private static void indexPassenger(IndexedHour hour, Recorded recorded) {
        if (recorded.event() instanceof TravellerEvent.SetOut) {
            hour.count(recorded.time(), Figures.Counts.SET_OUT);
        } else if (recorded.event() instanceof TravellerEvent.Arrived arrived) {
            hour.count(recorded.time(), Figures.Counts.passengerArrived(arrived.delayS()));
        } else if (recorded.event() instanceof TravellerEvent.Stranded) {
            hour.count(recorded.time(), Figures.Counts.STRANDED);
        }
    }

    private static JourneyPosition position(ServiceProgress service) {
        JourneyPosition.Stage stage = switch (service.stage()) {
            case WITHDRAWN -> JourneyPosition.Stage.DUE;
            case RUNNING -> JourneyPosition.Stage.RUNNING;
            default -> JourneyPosition.Stage.STANDING;
        };
        return new JourneyPosition(service.journey(), 0, stage, null);
    }
}
