package perron.core.dispatch;

import static java.util.Objects.requireNonNull;

import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import perron.core.history.DispatchEvent;
import perron.core.id.TrainId;
import perron.core.itinerary.Itinerary;
import perron.core.time.Time;
import perron.core.timetable.Rota;

/**
 * In a run of several days, how many journeys each train had behind it when it last left the net. It tells when the rail
 * net can forget a train's changed courses, which would else pile up for as long as a fault lasts.
 */
public record Behind(PMap<TrainId, Integer> journeys) {
    static final Behind NONE = new Behind(HashTreePMap.empty());

    /** @param before the traffic before the event that led to the state */
    static NetState tidied(NetState state, DispatchEvent event, Time time, Traffic before, Chart chart, Rota rota) {
        if (rota.days() == 1 || !(event instanceof DispatchEvent.Withdrew || event instanceof DispatchEvent.Rerouted)) {
            return state;
        }
        PMap<TrainId, Integer> behind = state.behind().journeys;
        Disruption disruption = state.disruption();
        if (event instanceof DispatchEvent.Withdrew withdrew && !before.of(withdrew.train()).held().isEmpty()) {
            TrainId train = withdrew.train();
            int made = Chart.head(before.of(train).held()).mark().journey() + 1;
            boolean asPlanned = made == chart.itinerary(train).journeys() && disruption.coursesOf(train).isEmpty();
            behind = asPlanned ? behind.minus(train) : behind.plus(train, made);
        }
        for (TrainId train : state.disruption().courses().keySet()) {
            if (!time.isBefore(requireNonNull(rota.expires(train))) && state.traffic().of(train).held().isEmpty()) {
                Itinerary itinerary = chart.itinerary(train);
                if (itinerary.firstRun(behind.getOrDefault(train, 0)) == itinerary.journeys()) {
                    behind = behind.minus(train);
                    disruption = disruption.forgetting(train);
                }
            }
        }
        return new NetState(state.traffic(), state.waiting(), disruption, new Behind(behind));
    }
}
