package perron.app.realtime;

import com.google.transit.realtime.GtfsRealtime.TripDescriptor;
import com.google.transit.realtime.GtfsRealtime.VehicleDescriptor;
import java.util.Optional;
import perron.app.view.Working;
import perron.core.timetable.Call;
import perron.core.timetable.FeedStop;
import perron.core.timetable.FeedTrip;
import perron.core.timetable.Journey;

/** A journey under the names that its feed has for it. One that is from no feed goes by its own. */
record Listing(Working working, ServiceDays days) {
    /** A trip's id comes again on each day. */
    String entity() {
        return working.journey().id() + ":" + days.date(working.journey().day());
    }

    /** Whether its feed gives only a headway, so that there is no timetable for it to be late against. */
    boolean byHeadway() {
        FeedTrip listed = working.journey().feedTrip();
        return listed != null && listed.byHeadway();
    }

    TripDescriptor.Builder trip() {
        Journey journey = working.journey();
        FeedTrip listed = journey.feedTrip();
        TripDescriptor.Builder trip = TripDescriptor.newBuilder()
                .setTripId(listed == null ? journey.id().value() : listed.id())
                .setStartDate(days.date(journey.day()))
                .setScheduleRelationship(
                        byHeadway()
                                ? TripDescriptor.ScheduleRelationship.UNSCHEDULED
                                : TripDescriptor.ScheduleRelationship.SCHEDULED);
        if (listed != null) {
            trip.setRouteId(listed.route());
            Optional.ofNullable(listed.start()).ifPresent(start -> trip.setStartTime(start.toString()));
        }
        return trip;
    }

    VehicleDescriptor vehicle() {
        String id = working.train().id().value();
        return VehicleDescriptor.newBuilder().setId(id).setLabel(id).build();
    }

    /** Empty for a call that was added to a feed's journey, which the feed's readers cannot know. */
    Optional<FeedStop> stop(int number) {
        Call call = working.journey().calls().get(number);
        return working.journey().feedTrip() == null
                ? Optional.of(new FeedStop(call.station().value(), number + 1))
                : Optional.ofNullable(call.feedStop());
    }
}
