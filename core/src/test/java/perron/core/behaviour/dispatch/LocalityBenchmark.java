package perron.core.behaviour.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import perron.core.Meddled;
import perron.core.Sketch;
import perron.core.engine.channel.DispatchMessage;
import perron.core.engine.channel.Envelope;
import perron.core.engine.channel.SequentialLoop;
import perron.core.engine.channel.Turn;
import perron.core.engine.history.DispatchEvent;
import perron.core.engine.history.Observer;
import perron.core.engine.history.Recorded;
import perron.core.engine.history.TrainEvent;
import perron.core.railway.id.NetId;
import perron.core.railway.id.PartId;
import perron.core.railway.time.Time;

/**
 * What the dispatcher's work costs a request, as one single-track line with loops grows longer and is kept equally busy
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
            Timed timed = new Timed();
            Work work = new Work();
            for (int done = 0; done < 4096; done += trains) {
                SequentialLoop.run(new Meddled(corridor(trains).simulation(), NetId.NET::equals, timed), work);
            }
            System.out.printf(
                    Locale.ROOT,
                    "%5d | %.2f | %.2f | %.1f%n",
                    trains,
                    (double) work.trains / timed.requests,
                    (double) work.moves / timed.requests,
                    timed.nanos / 1000.0 / timed.requests);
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
                if (recorded.event() instanceof DispatchEvent.Cleared cleared && cleared.booking() != null) {
                    DispatchEvent.Booked booked = cleared.booking();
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

    /** Times the dispatcher's turns, with all that it records. */
    private static final class Timed implements Meddled.Meddling {
        private long requests;
        private long nanos;

        @Override
        public void before(PartId part, Turn<?> turn, List<Envelope> inbox) {
            requests += inbox.stream()
                    .filter(envelope -> envelope.message() instanceof DispatchMessage.Request)
                    .count();
            nanos -= System.nanoTime();
        }

        @Override
        public void after() {
            nanos += System.nanoTime();
        }
    }
}
