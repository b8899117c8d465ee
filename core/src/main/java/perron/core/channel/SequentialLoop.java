package perron.core.channel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import perron.core.history.Observer;
import perron.core.history.Recorded;
import perron.core.id.NetId;
import perron.core.id.PartId;
import perron.core.id.TravellerId;
import perron.core.time.Time;

/** Drives the behaviours on one thread, with no actors and no journal. It gives the same events as the actors do. */
public final class SequentialLoop {
    private final Cast cast;
    private final Map<PartId, Part<?>> parts = new HashMap<>();
    private final List<Recorded> second = new ArrayList<>();
    private Map<PartId, List<Envelope>> inFlight = new HashMap<>();

    private SequentialLoop(Cast cast) {
        this.cast = cast;
    }

    public static void run(Cast cast, Observer observer) {
        new SequentialLoop(cast).run(observer);
    }

    private void run(Observer observer) {
        Agenda agenda = new Agenda(cast.entries());
        Agenda.Round round = agenda.next();
        while (round != null) {
            play(round, agenda);
            Time time = round.time();
            round = agenda.next();
            if ((round == null || round.time().isAfter(time)) && !second.isEmpty()) {
                second.sort(Recorded.ORDER);
                observer.second(time, List.copyOf(second));
                second.clear();
            }
        }
    }

    private void play(Agenda.Round round, Agenda agenda) {
        Map<PartId, List<Envelope>> inboxes = inFlight;
        inFlight = new HashMap<>();
        for (PartId id : round.expected().keySet()) {
            List<Envelope> inbox = round.closing()
                    ? List.of(new Envelope(round.time(), NetId.NET, id, 0, new Message.Closing()))
                    : inboxes.getOrDefault(id, List.of());
            Decision<?> decision = parts.computeIfAbsent(id, part -> new Part<>(cast.behaviour(part)))
                    .turn(round.time(), inbox);
            List<PartId> wroteTo = new ArrayList<>(decision.sent().size());
            for (Envelope envelope : decision.sent()) {
                if (!cast.related(id, envelope.to())) {
                    throw new IllegalStateException("no channel for " + envelope);
                }
                inFlight.computeIfAbsent(envelope.to(), to -> new ArrayList<>()).add(envelope);
                wroteTo.add(envelope.to());
            }
            agenda.done(id, wroteTo, decision.due(), decision.finished());
            if (decision.finished() && id instanceof TravellerId) {
                parts.remove(id);
            }
        }
    }

    private final class Part<S> {
        private final Behaviour<S> behaviour;
        private S state;
        private long recorded;

        Part(Behaviour<S> behaviour) {
            this.behaviour = behaviour;
            this.state = behaviour.initial();
        }

        Decision<S> turn(Time now, List<Envelope> inbox) {
            Decision<S> decision = Decision.of(behaviour, state, now, inbox);
            state = decision.state();
            decision.events().forEach(event -> second.add(new Recorded(now, behaviour.id(), ++recorded, event)));
            return decision;
        }
    }
}
