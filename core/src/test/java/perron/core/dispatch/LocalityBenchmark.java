package perron.core.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import perron.core.Sketch;
import perron.core.channel.Behaviour;
import perron.core.channel.Cast;
import perron.core.channel.DispatchMessage;
import perron.core.channel.Envelope;
import perron.core.channel.SequentialLoop;
import perron.core.channel.Turn;
import perron.core.history.DispatchEvent;
import perron.core.history.Event;
import perron.core.history.Observer;
import perron.core.history.Recorded;
import perron.core.history.TrainEvent;
import perron.core.id.NetId;
import perron.core.id.PartId;
import perron.core.time.Time;

/**
 * What the rail net's work costs a request, as one single-track line with loops grows longer and is kept equally busy
 * with shuttles whose runs overlap. Run it with {@code -Dperron.benchmark}.
 */
@EnabledIfSystemProperty(named = "perron.benchmark", matches = ".*")
class LocalityBenchmark {
    @Test
    void costOfARequest() {
        System.out.println(
                "trains on the net | trains that the rule looks at | moves that it books | microseconds; each a request");
        // The first sizes only warm the compiler up.
        for (int trains : List.of(256, 256, 16, 64, 256, 1024, 4096)) {
            long requests = 0;
            long nanos = 0;
            Work work = new Work();
            for (int done = 0; done < 4096; done += trains) {
                Timed cast = new Timed(corridor(trains).simulation());
                SequentialLoop.run(cast, work);
                requests += cast.requests;
                nanos += cast.nanos;
            }
            System.out.printf(
                    Locale.ROOT,
                    "%5d | %.2f | %.2f | %.1f%n",
                    trains,
                    (double) work.trains / requests,
                    (double) work.moves / requests,
                    nanos / 1000.0 / requests);
        }
    }

    private static Sketch corridor(int trains) {
        Sketch sketch = new Sketch();
        IntStream.range(0, 2 * trains + 4).forEach(n -> sketch.station("S" + n, 2));
        IntStream.range(1, 2 * trains + 4).forEach(n -> sketch.single("S" + (n - 1), "S" + n, 3000, 2));
        Random random = new Random(trains);
        for (int train = 0; train < trains; train++) {
            int first = 2 * train;
            boolean outward = random.nextBoolean();
            Time start = Time.of("08:00").plus(random.nextInt(600));
            sketch.train(
                    "T" + train,
                    IntStream.range(0, 2)
                            .mapToObj(journey -> IntStream.range(0, 5)
                                    .mapToObj(call -> "S" + (first + (outward == (journey == 0) ? call : 4 - call))
                                            + " " + start.plus(240 * (5 * journey + call)))
                                    .collect(Collectors.joining(", ")))
                            .toArray(String[]::new));
        }
        return sketch;
    }

    /** What the searches came to, which does not depend on the machine. */
    private static final class Work implements Observer {
        private long trains;
        private long moves;

        @Override
        public void second(Time time, List<Recorded> events) {
            for (Recorded recorded : events) {
                assertThat(recorded.event()).isNotInstanceOf(TrainEvent.Stuck.class);
                if (recorded.event() instanceof DispatchEvent.Booked booked) {
                    trains += booked.trains().size();
                    moves += booked.passages().stream()
                            .mapToInt(DispatchEvent.Passage::moves)
                            .sum();
                } else if (recorded.event() instanceof DispatchEvent.Deferred deferred) {
                    trains += deferred.watching().size();
                }
            }
        }
    }

    /** Times the rail net's turns, with all that it records. */
    private static final class Timed implements Cast, Behaviour<NetState> {
        private final Cast cast;
        private final Dispatcher net;
        private long requests;
        private long nanos;

        Timed(Cast cast) {
            this.cast = cast;
            this.net = (Dispatcher) cast.behaviour(NetId.NET);
        }

        @Override
        public void decide(Turn<NetState> turn, List<Envelope> inbox) {
            requests += inbox.stream()
                    .filter(envelope -> envelope.message() instanceof DispatchMessage.Request)
                    .count();
            nanos -= System.nanoTime();
            net.decide(turn, inbox);
            nanos += System.nanoTime();
        }

        @Override
        public Behaviour<?> behaviour(PartId part) {
            return part.equals(NetId.NET) ? this : cast.behaviour(part);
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

        @Override
        public PartId id() {
            return net.id();
        }

        @Override
        public Class<NetState> stateType() {
            return NetState.class;
        }

        @Override
        public NetState initial() {
            return net.initial();
        }

        @Override
        public NetState evolve(NetState state, Time time, Event event) {
            return net.evolve(state, time, event);
        }
    }
}
