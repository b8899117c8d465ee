package perron.actors;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import perron.core.channel.Behaviour;
import perron.core.channel.Cast;
import perron.core.channel.Envelope;
import perron.core.channel.Turn;
import perron.core.history.Event;
import perron.core.id.PartId;
import perron.core.time.Time;

/** A cast in which one part does something more in each of its turns. */
record Doctored(Cast cast, Predicate<PartId> which, Meddling meddling) implements Cast {
    interface Meddling {
        void before(PartId part, Turn<?> turn, List<Envelope> inbox);
    }

    @Override
    public Behaviour<?> behaviour(PartId part) {
        return which.test(part) ? doctored(cast.behaviour(part)) : cast.behaviour(part);
    }

    @Override
    public Optional<PartId> find(String id) {
        return cast.find(id);
    }

    @Override
    public Iterator<Entry> entries() {
        return cast.entries();
    }

    @Override
    public boolean related(PartId a, PartId b) {
        return cast.related(a, b);
    }

    private <S> Behaviour<S> doctored(Behaviour<S> real) {
        return new Behaviour<>() {
            @Override
            public PartId id() {
                return real.id();
            }

            @Override
            public Class<S> stateType() {
                return real.stateType();
            }

            @Override
            public S initial() {
                return real.initial();
            }

            @Override
            public void decide(Turn<S> turn, List<Envelope> inbox) {
                meddling.before(id(), turn, inbox);
                real.decide(turn, inbox);
            }

            @Override
            public S evolve(S state, Time time, Event event) {
                return real.evolve(state, time, event);
            }

            @Override
            public Time due(S state) {
                return real.due(state);
            }

            @Override
            public boolean finished(S state) {
                return real.finished(state);
            }
        };
    }
}
