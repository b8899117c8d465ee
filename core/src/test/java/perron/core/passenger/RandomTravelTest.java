package perron.core.passenger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import perron.core.RandomRailway;
import perron.core.Sketch;
import perron.core.audit.Auditor;
import perron.core.channel.SequentialLoop;
import perron.core.demand.Flow;
import perron.core.fault.Fault;
import perron.core.history.Event;
import perron.core.history.TrainEvent;
import perron.core.history.TravellerEvent;
import perron.core.run.Simulation;
import perron.core.scenario.Railway;
import perron.core.scenario.Scenario;
import perron.core.signalling.StandardPolicy;
import perron.core.ticket.Setback;
import perron.core.time.Span;
import perron.core.time.Time;
import perron.core.timetable.DispatchRules;
import perron.core.timetable.Journey;
import perron.core.timetable.Stock;
import perron.core.timetable.Train;

/** Overloaded random railways with small trains, where every kind of setback happens to somebody. */
class RandomTravelTest {
    private static final int RAILWAYS = Integer.getInteger("travel.railways", 30);

    @Test
    void everyStoryHasAnEndAndTheAuditIsClean() {
        Set<Setback> setbacks = new TreeSet<>();
        for (int seed = 0; seed < RAILWAYS; seed++) {
            Railway railway = withTravellers(seed);
            Auditor auditor = new Auditor(railway, StandardPolicy.FIXED_BLOCK.label());
            List<Event> events = new ArrayList<>();
            SequentialLoop.run(new Simulation(railway, StandardPolicy.FIXED_BLOCK, seed), (time, second) -> {
                auditor.second(time, second);
                second.forEach(recorded -> events.add(recorded.event()));
            });
            auditor.finish();

            assertThat(auditor.findings()).as("seed %d", seed).isEmpty();
            // Every train finishes here, so nobody may be left waiting or aboard.
            assertThat(events)
                    .as("seed %d", seed)
                    .noneMatch(event -> event instanceof TrainEvent.Stuck
                            || (event instanceof TravellerEvent.Stranded stranded
                                    && Set.of(Setback.NEVER_CAME, Setback.STUCK).contains(stranded.reason())));
            events.stream()
                    .filter(TravellerEvent.Thwarted.class::isInstance)
                    .forEach(event -> setbacks.add(((TravellerEvent.Thwarted) event).reason()));
        }
        assertThat(setbacks).contains(Setback.FULL, Setback.LATE, Setback.MISSED_CONNECTION);
    }

    private static Railway withTravellers(int seed) {
        Random random = new Random(seed * 7919L);
        Sketch sketch = RandomRailway.of(seed, 8, 14).flow(new Flow(null, null, null, null, 150));
        Scenario bare = sketch.scenario();
        Supplier<String> station = () ->
                bare.stations().get(random.nextInt(bare.stations().size())).id().value();
        Supplier<Time> time = () -> Time.of("07:55").plus(random.nextInt(3600));
        for (int i = 0; i < 8; i++) {
            sketch.goods("G" + i, station.get(), station.get(), time.get().toString(), 1 + random.nextInt(40));
        }
        sketch.transfer(station.get(), station.get(), random.nextInt(200))
                .transfer(station.get(), station.get(), random.nextInt(200));
        sketch.rules(new DispatchRules(null, null, random.nextBoolean() ? 300 : null));
        for (Train train : bare.trains()) {
            Time from = time.get();
            Journey first = train.journeys().get(0);
            switch (random.nextInt(8)) {
                case 0 ->
                    sketch.fault(Trips.late(
                            first.id().value(), first.first().station().value(), random.nextInt(1800)));
                case 1 ->
                    sketch.fault(new Fault.TrainBreakdown(
                            "F" + train.id(), new Span(from, from.plus(1 + random.nextInt(900))), train.id()));
                default -> {}
            }
        }
        return new Railway(sketch.scenario()
                .withTrains(bare.trains().stream()
                        .map(train -> small(train, random))
                        .toList()));
    }

    private static Train small(Train train, Random random) {
        Stock was = train.stock();
        Stock stock = new Stock(
                was.lengthM(),
                was.speedKmh(),
                was.acceleration(),
                was.braking(),
                10 * random.nextInt(3),
                30 * random.nextInt(3),
                1 + random.nextInt(8),
                random.nextInt(8),
                50);
        return new Train(train.id(), null, train.priority(), stock, train.journeys());
    }
}
