package perron.core.passenger;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.id.PlaceId;
import perron.core.id.StationId;
import perron.core.planner.Hop;
import perron.core.planner.Planner;
import perron.core.ticket.Delay;
import perron.core.ticket.Departure;
import perron.core.ticket.News;
import perron.core.time.Time;
import perron.core.timetable.Journey;

/** A station's departure board at one moment: what the trains have announced, and what follows from that. */
final class Board {
    /** A train that has to wait for another is expected to leave this long after it. */
    private static final int HEADWAY_S = 60;

    private final Travel travel;
    private final ConcourseState state;
    private final Time now;
    /** The trains that are held here, with the lines that they wait for. None that follows can be expected sooner. */
    private final Map<Delay, PlaceId> jams = new LinkedHashMap<>();

    private @Nullable News news;

    Board(Travel travel, ConcourseState state, Time now) {
        this.travel = travel;
        this.state = state;
        this.now = now;
        for (Delay delay : state.delays()) {
            if (delay.held()) {
                jams.put(delay, lineOut(delay.departure()));
            }
        }
    }

    /** How late a train that has not left is expected to be. It is at least as late as the clock says. */
    int delayS(Departure departure) {
        Time planned = travel.call(departure).departure();
        int delayS = Math.max(state.postedDelayS(departure), now.since(planned) + 1);
        boolean held = jams.keySet().stream().anyMatch(jam -> jam.departure().equals(departure));
        for (Map.Entry<Delay, PlaceId> jam : jams.entrySet()) {
            // Trains that are held together are expected to leave in the timetable's order.
            boolean behind = !held
                    || planned.isAfter(travel.call(jam.getKey().departure()).departure());
            if (behind && jam.getValue().equals(lineOut(departure))) {
                delayS = Math.max(delayS, clears(jam.getKey()).since(planned));
            }
        }
        return delayS;
    }

    News news() {
        if (news == null) {
            List<Delay> delays = Stream.of(
                            state.delays().stream().map(Delay::departure),
                            state.boarding().stream(),
                            jams.keySet().stream().flatMap(this::dueDuring))
                    .flatMap(departures -> departures)
                    .distinct()
                    .map(departure -> new Delay(departure, delayS(departure), false))
                    .filter(delay -> delay.seconds() > 0)
                    .toList();
            news = new News(delays, state.cancellations(), List.of());
        }
        return news;
    }

    /** The passenger trains that are to leave this station between now and the expected end of a jam. */
    private Stream<Departure> dueDuring(Delay jam) {
        StationId station = travel.call(jam.departure()).station();
        Planner planner = travel.forPassengers(now);
        return planner
                .hops()
                .subList(planner.firstAt(now.plus(1)), planner.firstAt(Time.max(now.plus(1), clears(jam))))
                .stream()
                .filter(hop -> hop.from().station().equals(station))
                .map(Hop::departure);
    }

    private Time clears(Delay jam) {
        return travel.call(jam.departure()).departure().plus(jam.seconds() + HEADWAY_S);
    }

    private PlaceId lineOut(Departure departure) {
        Journey journey = travel.journey(departure);
        return journey.route()
                .places()
                .get(journey.callPositions().orElseThrow().get(departure.call()) + 1);
    }
}
