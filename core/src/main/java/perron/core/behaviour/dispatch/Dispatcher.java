package perron.core.behaviour.dispatch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.behaviour.dispatch.arbitration.RequestArbiter;
import perron.core.behaviour.dispatch.recovery.FaultRecovery;
import perron.core.behaviour.dispatch.recovery.LatenessRules;
import perron.core.behaviour.dispatch.traffic.DeferredRequests;
import perron.core.behaviour.dispatch.traffic.Havens;
import perron.core.behaviour.dispatch.traffic.KnownDisruption;
import perron.core.behaviour.dispatch.traffic.NetModel;
import perron.core.behaviour.dispatch.traffic.NetState;
import perron.core.engine.channel.Behaviour;
import perron.core.engine.channel.DispatchMessage;
import perron.core.engine.channel.Envelope;
import perron.core.engine.channel.Message;
import perron.core.engine.channel.Turn;
import perron.core.engine.history.DispatchEvent;
import perron.core.engine.history.Event;
import perron.core.engine.history.FaultEvent;
import perron.core.railway.id.NetId;
import perron.core.railway.id.PartId;
import perron.core.railway.id.TrainId;
import perron.core.railway.itinerary.Itineraries;
import perron.core.railway.itinerary.ItineraryMark;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.DispatchRules;

/**
 * The dispatcher, which is the behaviour of the net as a whole (item 65). Lines, junctions and stations keep trains
 * safe. The dispatcher keeps them moving: it decides who goes first wherever trains could meet, and reroutes them round
 * faults.
 */
public final class Dispatcher implements Behaviour<NetState> {
    private final NetModel model;

    /** @param avoidsDeadlock false only in tests, as a control */
    public Dispatcher(Itineraries itineraries, Havens havens, DispatchRules rules, boolean avoidsDeadlock) {
        this.model = new NetModel(itineraries, havens, rules, avoidsDeadlock);
    }

    @Override
    public PartId id() {
        return NetId.NET;
    }

    @Override
    public Class<NetState> stateType() {
        return NetState.class;
    }

    @Override
    public NetState initial() {
        return NetState.INITIAL;
    }

    @Override
    public NetState evolve(NetState state, Time time, Event event) {
        return model.evolve(state, time, event);
    }

    /** The dispatcher wakes by itself only to cancel a journey that has waited too long to start. */
    @Override
    public @Nullable Time due(NetState state) {
        if (model.rules().cancelAfterS() == null) {
            return null;
        }
        return waiting(state)
                .map(train ->
                        LatenessRules.of(model, state).cancelsAt(train, requireNonNull(model.wanted(state, train))))
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    /**
     * Faults begin in the first round of a second, and the dispatcher hears of them in the next. It clears no move
     * before that, as it has no messages yet.
     */
    @Override
    public void decide(Turn<NetState> turn, List<Envelope> inbox) {
        RequestArbiter arbiter = new RequestArbiter(turn, model);
        FaultRecovery recovery = new FaultRecovery(turn, model);
        if (inbox.isEmpty()) {
            waiting(turn.state())
                    .toList()
                    .forEach(train -> recovery.endIfTooLate(train, requireNonNull(model.wanted(turn.state(), train))));
            if (model.hasSeveralDays() && turn.now().seconds() % NetModel.REVIEW_INTERVAL_S == 0) {
                recovery.reviseFutureJourneys();
            }
            return;
        }
        KnownDisruption before = turn.state().disruption();
        List<FaultEvent> changes = new ArrayList<>(0);
        recordProgress(turn, arbiter, inbox);
        for (int i = 0; i < inbox.size(); i++) {
            Envelope envelope = inbox.get(i);
            receive(turn, arbiter, envelope);
            if (envelope.message() instanceof DispatchMessage.Notify notice) {
                changes.add(notice.change());
            }
        }
        if (!changes.isEmpty()) {
            recovery.recover(before, changes);
            turn.state().waiting().waiters().keySet().forEach(arbiter::review);
        }
        for (int i = 0; i < inbox.size(); i++) {
            Envelope envelope = inbox.get(i);
            ItineraryMark step = requestedStep(turn.state(), envelope);
            if (step != null) {
                recovery.prepare((TrainId) envelope.from(), step);
                arbiter.request((TrainId) envelope.from(), step);
            }
        }
        arbiter.settle();
        if (!turn.state().holding().isEmpty()) {
            new ConnectionHolds(turn, model).endFutileHolds();
        }
    }

    private void receive(Turn<NetState> turn, RequestArbiter arbiter, Envelope envelope) {
        Message message = envelope.message();
        if (message instanceof DispatchMessage.Notify notice) {
            turn.record(new DispatchEvent.Notified(envelope.from(), notice.change(), notice.open()));
        } else if (message instanceof DispatchMessage.Withdraw) {
            turn.record(new DispatchEvent.Withdrew((TrainId) envelope.from()));
            arbiter.changed((TrainId) envelope.from());
            if (!turn.state().disruption().restrictions().bothWays().isEmpty()) {
                new FaultRecovery(turn, model).endBothWaysWorking().forEach(arbiter::review);
            }
        } else if (message instanceof DispatchMessage.Request request && request.boarding()) {
            arbiter.boarding((TrainId) envelope.from());
        } else if (message instanceof DispatchMessage.Holding holding) {
            new ConnectionHolds(turn, model).receive((TrainId) envelope.from(), holding);
        } else if (message instanceof DispatchMessage.Overrun overrun) {
            overrun(turn, (TrainId) envelope.from(), overrun.step());
        }
    }

    /** Tells an overrunning train how the points lie: for its cleared move, or else for its best. */
    private void overrun(Turn<NetState> turn, TrainId train, ItineraryMark step) {
        DeferredRequests.Waiter waiter = turn.state().waiter(train);
        if (waiter != null && waiter.step().equals(step) && waiter.overrun() == null) {
            Track track = model.context(turn.state())
                    .moves(train, step, turn.state().held(train))
                    .get(0)
                    .first()
                    .track();
            turn.record(new DispatchEvent.Overran(train, step, track));
            turn.send(train, new DispatchMessage.Points(step, track));
        }
        turn.state().held(train).stream()
                .filter(piece -> piece.mark().equals(step))
                .forEach(piece -> turn.send(train, new DispatchMessage.Points(step, piece.track())));
    }

    /** Records in one event how far the trains have got. A train's last report in a round tells all. */
    private static void recordProgress(Turn<NetState> turn, RequestArbiter arbiter, List<Envelope> inbox) {
        List<DispatchEvent.Reported> news = new ArrayList<>(2);
        for (int i = 0; i < inbox.size(); i++) {
            Message message = inbox.get(i).message();
            Message told = message instanceof DispatchMessage.Request request ? request.from() : message;
            if (told instanceof DispatchMessage.Report report
                    && inbox.get(i).from() instanceof TrainId train
                    && !turn.state().held(train).isEmpty()
                    && turn.state().traffic().of(train).isBehind(report.tail(), report.head(), report.sections())) {
                news.removeIf(earlier -> earlier.train().equals(train));
                news.add(new DispatchEvent.Reported(train, report.tail(), report.head(), report.sections()));
            }
        }
        if (!news.isEmpty()) {
            turn.record(news.size() == 1 ? news.get(0) : new DispatchEvent.Heard(List.copyOf(news)));
            news.forEach(report -> arbiter.changed(report.train()));
        }
    }

    /** The step that a message asks for; null if it asks for none, or if the train has since been told otherwise. */
    private @Nullable ItineraryMark requestedStep(NetState state, Envelope envelope) {
        if (envelope.message() instanceof DispatchMessage.RequestEntry entry) {
            return new ItineraryMark(entry.journey(), 0);
        }
        return envelope.message() instanceof DispatchMessage.Request request
                ? model.stillWanted(state, (TrainId) envelope.from(), request.step())
                : null;
    }

    private static Stream<TrainId> waiting(NetState state) {
        return state.waiting().waiters().keySet().stream()
                .filter(train -> !state.disruption().isBrokenDown(train)
                        && !state.disruption().isTrapped(train)
                        && state.waiting().overrun(train) == null)
                .sorted();
    }
}
