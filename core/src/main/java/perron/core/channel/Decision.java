package perron.core.channel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.history.Event;
import perron.core.id.PartId;
import perron.core.time.Time;

/**
 * What a part decided in one round.
 *
 * @param state its state once the events are folded in
 * @param due when to wake it next; null for never
 */
public record Decision<S>(
        List<Event> events,
        List<Envelope> sent,
        S state,
        @Nullable Time due,
        boolean finished) {
    /** Gives a part its turn. The inbox may be in any order. */
    public static <S> Decision<S> of(Behaviour<S> part, S state, Time now, List<Envelope> inbox) {
        Gathering<S> turn = new Gathering<>(part, state, now);
        part.decide(
                turn,
                inbox.size() < 2 ? inbox : inbox.stream().sorted(Envelope.ORDER).toList());
        Time due = part.due(turn.state);
        return new Decision<>(
                List.copyOf(turn.events),
                List.copyOf(turn.sent),
                turn.state,
                due != null && due.isAfter(now) ? due : null,
                part.finished(turn.state));
    }

    private static final class Gathering<S> implements Turn<S> {
        private final Behaviour<S> part;
        private final Time now;
        private final List<Event> events = new ArrayList<>();
        private final List<Envelope> sent = new ArrayList<>();
        private S state;

        Gathering(Behaviour<S> part, S state, Time now) {
            this.part = part;
            this.state = state;
            this.now = now;
        }

        @Override
        public Time now() {
            return now;
        }

        @Override
        public S state() {
            return state;
        }

        @Override
        public void record(Event event) {
            events.add(event);
            state = part.evolve(state, now, event);
        }

        @Override
        public void send(PartId to, Message message) {
            sent.add(new Envelope(now, part.id(), to, sent.size(), message));
        }
    }
}
