package perron.core.train;

import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.channel.DispatchMessage;
import perron.core.channel.TrackMessage;
import perron.core.channel.Turn;
import perron.core.fault.Fault;
import perron.core.fault.LateDepartures;
import perron.core.history.FaultEvent;
import perron.core.history.TrainEvent;
import perron.core.id.NetId;
import perron.core.itinerary.Itineraries;
import perron.core.itinerary.Itinerary;
import perron.core.itinerary.Mark;
import perron.core.itinerary.Step;
import perron.core.net.Track;
import perron.core.passenger.Conductor;
import perron.core.passenger.Onboard;
import perron.core.time.Time;
import perron.core.timetable.Call;
import perron.core.timetable.Journey;

/**
 * Takes a train through its timetable (item 78a): onto the net, in and out of its stops, from one journey to the next
 * and off the net again.
 *
 * @param lateDepartures those that hit this train, by journey and call
 */
record Guard(
        Itinerary itinerary, Itineraries planned, Driver driver, Conductor conductor, LateDepartures lateDepartures) {
    /** A train is put away in a spare siding for any longer layover than this. */
    private static final int STABLING_LAYOVER_S = 600;

    /** When the guard next has something to do. */
    @Nullable
    Time due(TrainState state) {
        Service service = state.service();
        if (state.authority().awaitsAnswer() && service.stage() != Service.Stage.RUNNING) {
            return null;
        }
        return switch (service.stage()) {
            case WITHDRAWN -> Time.max(service.ready(), itinerary.entry(service.journey()));
            case STANDING -> earliestDeparture(state);
            case RUNNING -> driver.arrivesAt(state);
            case ENDED -> earliestEnd(state);
            case FINISHED -> null;
        };
    }

    /** The earliest that a train at a call may depart. */
    private Time earliestDeparture(TrainState state) {
        Service service = state.service();
        int lateS = state.faults().isEmpty()
                ? 0
                : state.fault(Fault.LateDeparture.class)
                        .filter(late -> late.journey().equals(journey(service).id())
                                && late.station().equals(call(service).station()))
                        .map(Fault.LateDeparture::delayS)
                        .orElse(0);
        return Time.max(earliestEnd(state), call(service).departure().plus(lateS));
    }

    /** The earliest that a train at the end of a journey may be withdrawn or begin the next. */
    private static Time earliestEnd(TrainState state) {
        return Time.max(state.service().ready(), state.onboard().detainedUntil());
    }

    /** Does the next thing that is due; false if nothing is. */
    boolean work(Turn<TrainState> turn) {
        TrainState state = turn.state();
        Service service = state.service();
        if (service.stage() != Service.Stage.RUNNING && tookTrack(turn)) {
            return true;
        }
        boolean hasRoad = service.stage() == Service.Stage.STANDING
                && state.authority().end().endMm() > state.motion().end().mm();
        if (hasRoad || !Driver.isDue(due(state), turn.now())) {
            return false;
        }
        switch (service.stage()) {
            case WITHDRAWN -> {
                turn.record(new TrainEvent.Requested());
                turn.send(NetId.NET, new DispatchMessage.RequestEntry(service.journey()));
            }
            case STANDING -> readyToDepart(turn);
            case RUNNING -> arrive(turn);
            case ENDED -> turnRound(turn);
            case FINISHED -> throw new IllegalStateException("nothing is due for a finished train");
        }
        return true;
    }

    /** Acts on track that a standing train has just been granted; false if there is none. */
    private boolean tookTrack(Turn<TrainState> turn) {
        TrainState state = turn.state();
        Service service = state.service();
        if (state.authority().held().isEmpty()) {
            return false;
        }
        Extent end = state.authority().end();
        if (service.stage() == Service.Stage.FINISHED) {
            // It was waiting in a siding for journeys that are now cancelled.
            Driver.leave(turn, end.track());
            return true;
        }
        if (service.stage() == Service.Stage.STANDING) {
            // Travellers go on boarding at a red signal, and may keep the train when it clears.
            boolean departs = end.endMm() > state.motion().end().mm()
                    ? !conductor.detains(onboard(turn))
                            && driver.closedAhead(state, turn.now()).isEmpty()
                    : state.authority().overrunMm() != null || driver.overrun(turn);
            if (departs) {
                conductor.departs(onboard(turn));
                turn.record(new TrainEvent.Departed(journey(service).id(), service.call(), berth(state)));
                driver.plan(turn);
            }
            return departs;
        }
        Mark mark = end.piece().mark();
        if (mark.journey() >= service.journey() + (service.stage() == Service.Stage.ENDED ? 1 : 0)) {
            begin(turn, mark.journey());
            return true;
        }
        if (service.stage() == Service.Stage.ENDED && planned.isSpareSiding(end.track())) {
            withdraw(turn, berth(state));
            return true;
        }
        return false;
    }

    private void arrive(Turn<TrainState> turn) {
        Service service = turn.state().service();
        Track.Berth berth = berth(turn.state());
        if (service.call() == Step.NO_CALL) {
            turn.record(new TrainEvent.Terminated(journey(service).id(), berth));
            conductor.setDownAll(onboard(turn), berth);
        } else {
            turn.record(new TrainEvent.Arrived(journey(service).id(), service.call(), berth));
            standsAtCall(turn);
        }
    }

    private void begin(Turn<TrainState> turn, int journey) {
        turn.record(new TrainEvent.Began(
                itinerary.journey(journey).id(), itinerary.course(journey).firstCall(), berth(turn.state())));
        standsAtCall(turn);
    }

    /** The train has just begun a journey or arrived at a call. */
    private void standsAtCall(Turn<TrainState> turn) {
        conductor.stands(onboard(turn));
    }

    private static Turn<Onboard> onboard(Turn<TrainState> turn) {
        return turn.narrowed(TrainState::onboard);
    }

    /** The train has stood its time at a call. */
    private void readyToDepart(Turn<TrainState> turn) {
        Service service = turn.state().service();
        // One may be left from a journey that was cancelled while it waited.
        turn.state().fault(Fault.LateDeparture.class).ifPresent(over -> turn.record(new FaultEvent.Ended(over.id())));
        Time planned = call(service).departure();
        Fault.LateDeparture late = lateDepartures.at(service.journey(), service.call(), planned, service.ready());
        if (late != null && turn.now().isBefore(planned.plus(late.delayS()))) {
            turn.record(new FaultEvent.Began(late));
            return;
        }
        if (!conductor.detains(onboard(turn))) {
            driver.ask(turn, conductor.isOnDuty(turn.now()));
        }
    }

    private void turnRound(Turn<TrainState> turn) {
        if (conductor.detains(onboard(turn))) {
            return;
        }
        int journey = turn.state().service().journey();
        Track.Berth berth = berth(turn.state());
        if (itinerary.leavesAfter(journey)) {
            leave(turn);
            return;
        }
        List<Track> sidings = planned.spareSidings(planned.net().station(berth.part())).stream()
                .filter(siding -> siding.fits(itinerary.train().stock().lengthM()))
                .<Track>map(siding -> new Track.Berth(berth.part(), siding.id()))
                .toList();
        if (!sidings.isEmpty()
                && itinerary.journey(journey + 1).first().departure().since(turn.now()) > STABLING_LAYOVER_S) {
            turn.record(new TrainEvent.Asked(sidings));
            turn.send(berth.part(), new TrackMessage.AskSiding(sidings));
        } else {
            stay(turn);
        }
    }

    /** Begins the next journey where the train stands, or asks to be shunted to where it can. */
    void stay(Turn<TrainState> turn) {
        Mark next = itinerary.after(turn.state().authority().end().piece());
        if (next == null) {
            leave(turn);
        } else if (next.step() == 0) {
            driver.ask(turn, false);
        } else {
            begin(turn, next.journey());
        }
    }

    private static void leave(Turn<TrainState> turn) {
        Track.Berth berth = berth(turn.state());
        Driver.leave(turn, berth);
        withdraw(turn, berth);
    }

    private static void withdraw(Turn<TrainState> turn, Track.Berth berth) {
        turn.record(new TrainEvent.Withdrew(berth.part()));
        turn.send(NetId.NET, new DispatchMessage.Withdraw());
    }

    /** The platform or siding at whose end the train stands. */
    private static Track.Berth berth(TrainState state) {
        long odometerMm = state.motion().end().mm();
        for (Extent extent : state.authority().held()) {
            if (extent.endMm() == odometerMm && extent.track() instanceof Track.Berth berth) {
                return berth;
            }
        }
        throw new IllegalStateException("the train is not at a platform: " + state);
    }

    private Journey journey(Service service) {
        return itinerary.journey(service.journey());
    }

    private Call call(Service service) {
        return journey(service).calls().get(service.call());
    }
}
