package perron.core.dispatch;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import perron.core.channel.Behaviour;
import perron.core.channel.DispatchMessage;
import perron.core.channel.Envelope;
import perron.core.channel.Message;
import perron.core.channel.Turn;
import perron.core.history.DispatchEvent;
import perron.core.history.Event;
import perron.core.id.NetId;
import perron.core.id.PartId;
import perron.core.id.TrainId;
import perron.core.interlocking.Interlocking;
import perron.core.itinerary.Diversions;
import perron.core.itinerary.Itineraries;
import perron.core.itinerary.Mark;
import perron.core.itinerary.Piece;
import perron.core.time.Time;

/**
 * The behaviour of the rail net itself (item 65). Lines, junctions and stations keep trains safe; the rail net keeps
 * them moving, by deciding who goes first wherever trains could meet.
 */
public final class Dispatcher implements Behaviour<NetState> {
    private final Havens havens;
    private final Interlocking interlocking;
    private final Diversions diversions;
    private final boolean avoidsDeadlock;

    /** @param avoidsDeadlock false only to show what happens without */
    public Dispatcher(Itineraries itineraries, Havens havens, boolean avoidsDeadlock) {
        this.havens = havens;
        this.interlocking = new Interlocking(itineraries.net(), itineraries.policy());
        this.diversions = new Diversions(itineraries);
        this.avoidsDeadlock = avoidsDeadlock && itineraries.policy().exclusive();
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
        return new NetState(Traffic.NONE, Waiting.NONE, Disruption.NONE);
    }

    @Override
    public NetState evolve(NetState state, Time time, Event event) {
        DispatchEvent change = (DispatchEvent) event;
        Disruption disruption = state.disruption().after(change);
        Chart chart = new Chart(havens, interlocking, diversions, disruption);
        Traffic traffic = state.traffic().after(change, chart);
        return new NetState(traffic, state.waiting().after(change, time, traffic, chart), disruption);
    }

    @Override
    public void decide(Turn<NetState> turn, List<Envelope> inbox) {
        Contest contest = new Contest(turn, this);
        Map<TrainId, Message> requests = new LinkedHashMap<>();
        boolean faultsChanged = false;
        for (Envelope envelope : inbox) {
            if (envelope.message() instanceof DispatchMessage.Notify notice) {
                turn.record(new DispatchEvent.Notified(envelope.from(), notice.change(), notice.open()));
                faultsChanged = true;
            } else if (envelope.from() instanceof TrainId train && hear(turn, contest, train, envelope.message())) {
                requests.put(train, envelope.message());
            }
        }
        if (faultsChanged) {
            turn.state().waiting().waiters().keySet().forEach(contest::review);
        }
        requests.forEach((train, request) -> contest.request(train, wanted(turn.state(), train, request)));
        contest.settle();
    }

    /** Notes where a train says it is; true if it asks for more. */
    private static boolean hear(Turn<NetState> turn, Contest contest, TrainId train, Message message) {
        if (message instanceof DispatchMessage.Withdraw) {
            turn.record(new DispatchEvent.Withdrew(train));
            contest.changed(train);
        } else if (message instanceof DispatchMessage.Request request) {
            hear(turn, contest, train, request.from());
        } else if (message instanceof DispatchMessage.Report report) {
            List<Piece> held = turn.state().traffic().of(train).held();
            if (held.get(0).mark().isBefore(report.tail())
                    || Chart.head(held).mark().isBefore(report.head())) {
                turn.record(new DispatchEvent.Reported(train, report.tail(), report.head()));
                contest.changed(train);
            }
        }
        return message instanceof DispatchMessage.Request || message instanceof DispatchMessage.RequestEntry;
    }

    private Mark wanted(NetState state, TrainId train, Message request) {
        return request instanceof DispatchMessage.RequestEntry entry
                ? new Mark(entry.journey(), 0)
                : requireNonNull(chart(state)
                        .itinerary(train)
                        .after(Chart.head(state.traffic().of(train).held())));
    }

    Chart chart(NetState state) {
        return new Chart(havens, interlocking, diversions, state.disruption());
    }

    boolean avoidsDeadlock() {
        return avoidsDeadlock;
    }
}
