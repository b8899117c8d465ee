package perron.app.realtime;

import static java.util.Objects.requireNonNull;

import com.google.transit.realtime.GtfsRealtime.FeedEntity;
import com.google.transit.realtime.GtfsRealtime.TripDescriptor;
import com.google.transit.realtime.GtfsRealtime.TripUpdate;
import com.google.transit.realtime.GtfsRealtime.TripUpdate.StopTimeEvent;
import com.google.transit.realtime.GtfsRealtime.TripUpdate.StopTimeUpdate;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import perron.app.view.JourneyView;
import perron.app.view.Moment;
import perron.app.view.Views;
import perron.app.view.Working;
import perron.core.time.Time;
import perron.core.timetable.Call;
import perron.core.timetable.FeedStop;

/** Each trip that runs, is about to or has just ended, with all its stops: those made as they were, and the rest as expected. */
record TripUpdates(Views views, Moment moment, ServiceDays days) {
    private static final int BEHIND_S = 15 * 60;
    private static final int AHEAD_S = 60 * 60;

    List<FeedEntity> entities() {
        Time now = moment.time();
        List<Working> workings =
                views.workings(moment, Time.max(Time.ZERO, now.plus(-BEHIND_S)), now.plus(AHEAD_S)).stream()
                        .filter(Working::takesPassengers)
                        .toList();
        List<JourneyView> journeys = views.journeys(moment, workings);
        return IntStream.range(0, workings.size())
                .mapToObj(i -> entity(
                        new Listing(workings.get(i), days), journeys.get(i).calls()))
                .filter(entity -> entity.getTripUpdate().getStopTimeUpdateCount() > 0
                        || !entity.getTripUpdate().hasVehicle())
                .toList();
    }

    private FeedEntity entity(Listing listing, List<JourneyView.CallView> calls) {
        TripUpdate.Builder update = TripUpdate.newBuilder().setTimestamp(days.instant(moment.time()));
        if (calls.stream().allMatch(call -> call.status() == JourneyView.Status.CANCELLED)) {
            update.setTrip(listing.trip().setScheduleRelationship(TripDescriptor.ScheduleRelationship.CANCELED));
        } else {
            update.setTrip(listing.trip()).setVehicle(listing.vehicle());
            for (int number = 0; number < calls.size(); number++) {
                JourneyView.CallView call = calls.get(number);
                // A feed may list the stations that a trip passes; a scenario's passes are no stops to its readers.
                if (call.stops() || listing.working().journey().feedTrip() != null) {
                    Call planned = listing.working().journey().calls().get(number);
                    listing.stop(number)
                            .ifPresent(
                                    stop -> update.addStopTimeUpdate(stop(stop, planned, call, listing.byHeadway())));
                }
            }
        }
        return FeedEntity.newBuilder()
                .setId(listing.entity())
                .setTripUpdate(update)
                .build();
    }

    private StopTimeUpdate stop(FeedStop stop, Call planned, JourneyView.CallView call, boolean byHeadway) {
        StopTimeUpdate.Builder update =
                StopTimeUpdate.newBuilder().setStopId(stop.id()).setStopSequence(stop.sequence());
        if (call.status() == JourneyView.Status.CANCELLED) {
            return update.setScheduleRelationship(StopTimeUpdate.ScheduleRelationship.SKIPPED)
                    .build();
        }
        update.setScheduleRelationship(
                byHeadway
                        ? StopTimeUpdate.ScheduleRelationship.UNSCHEDULED
                        : StopTimeUpdate.ScheduleRelationship.SCHEDULED);
        Time arrival = call.arrival();
        Time departure = call.departure();
        // Both are demanded where the timetable has both. Where a journey begins or ends, its one delay stands for the
        // two.
        int arrivalS = arrival != null ? arrival.since(planned.arrival()) : requireNonNull(call.delayS());
        int departureS = departure != null ? departure.since(planned.departure()) : arrivalS;
        return update.setArrival(
                        event(planned.arrival(), arrivalS, Objects.requireNonNullElse(arrival, departure), byHeadway))
                .setDeparture(event(
                        planned.departure(), departureS, Objects.requireNonNullElse(departure, arrival), byHeadway))
                .build();
    }

    /** @param known the time that it rests on, which is a fact if it is past */
    private StopTimeEvent event(Time planned, int delayS, Time known, boolean byHeadway) {
        StopTimeEvent.Builder event = StopTimeEvent.newBuilder().setTime(days.instant(planned.plus(delayS)));
        if (!byHeadway) {
            event.setDelay(delayS);
        }
        if (!known.isAfter(moment.time())) {
            event.setUncertainty(0);
        }
        return event.build();
    }
}
