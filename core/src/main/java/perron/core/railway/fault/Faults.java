package perron.core.railway.fault;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import perron.core.railway.id.PartId;
import perron.core.railway.id.TrainId;
import perron.core.railway.net.Line;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.Train;
import perron.core.railway.timetable.TrainCalendar;

/** A run's faults, by the parts that they hit. */
public final class Faults {
    /** The speed of a train that runs at sight past failed signals. */
    static final double SIGHT_KMH = 20;

    private final Map<PartId, PartFaults> byPart = new HashMap<>();
    private final List<Fault.LateDeparture> lateDepartures = new ArrayList<>();

    public Faults(List<Fault> faults) {
        Map<PartId, List<Fault.Timed>> listed = new HashMap<>();
        for (Fault fault : faults) {
            if (fault instanceof Fault.Timed timed) {
                partsHit(timed)
                        .forEach(part -> listed.computeIfAbsent(part, none -> new ArrayList<>())
                                .add(timed));
            } else {
                lateDepartures.add((Fault.LateDeparture) fault);
            }
        }
        listed.forEach((part, its) -> byPart.put(part, new PartFaults(its)));
    }

    public PartFaults on(PartId part) {
        return byPart.getOrDefault(part, PartFaults.NONE);
    }

    /** The late departures of each train that has any. */
    public Map<TrainId, LateDepartures> lateDepartures(TrainCalendar calendar) {
        return LateDepartures.of(lateDepartures, candidateTrains(lateDepartures, calendar));
    }

    /** The listed trains, and those of later days that these faults name or may delay. */
    public static List<Train> candidateTrains(List<? extends Fault> faults, TrainCalendar calendar) {
        if (!calendar.repeats()) {
            return calendar.listed();
        }
        Map<TrainId, Train> trains = new LinkedHashMap<>();
        calendar.listed().forEach(train -> trains.put(train.id(), train));
        for (Fault fault : faults) {
            if (fault instanceof Fault.LateDeparture late && late.day() != null) {
                calendar.running(late.journey(), late.day()).ifPresent(train -> trains.put(train.id(), train));
            } else if (fault instanceof Fault.Timed timed) {
                for (PartId part : partsHit(timed)) {
                    if (part instanceof TrainId id && calendar.has(id)) {
                        trains.put(id, calendar.train(id));
                    }
                }
            }
        }
        return List.copyOf(trains.values());
    }

    /** The first moment at which a fault can matter. For a late departure that is when the train should have left. */
    public static Time begins(Fault fault, TrainCalendar calendar) {
        if (fault instanceof Fault.LateDeparture late) {
            return candidateTrains(List.of(late), calendar).stream()
                    .flatMap(train -> train.journeys().stream())
                    .filter(journey -> journey.id().equals(late.journey()) && late.mayFallOn(journey.day()))
                    .flatMap(journey -> journey.calls().stream())
                    .filter(call -> call.station().equals(late.station()))
                    .map(Call::departure)
                    .min(Comparator.naturalOrder())
                    .orElseThrow();
        }
        return ((Fault.Timed) fault).span().from();
    }

    /** The highest speed that a fault allows on its lines; infinite if it sets none. */
    public static double speedKmh(Fault fault) {
        if (fault instanceof Fault.SpeedRestriction restriction) {
            return restriction.speedKmh();
        }
        return fault instanceof Fault.SignalFailure ? SIGHT_KMH : Double.POSITIVE_INFINITY;
    }

    /** The highest speed that the faults on a line allow at a moment; infinite if they set none. */
    public double restrictionKmh(Line line, Time now) {
        double speed = Double.POSITIVE_INFINITY;
        List<Fault.Timed> onLine = on(line.id()).at(now);
        for (int i = 0; i < onLine.size(); i++) {
            speed = Math.min(speed, speedKmh(onLine.get(i)));
        }
        return speed;
    }

    public static List<? extends PartId> partsHit(Fault.Timed fault) {
        if (fault instanceof Fault.OnLines onLines) {
            return onLines.lines();
        } else if (fault instanceof Fault.JunctionStuck stuck) {
            return List.of(stuck.junction());
        } else if (fault instanceof Fault.PlatformClosure closure) {
            return List.of(closure.station());
        } else if (fault instanceof Fault.Crowd crowd) {
            return List.of(crowd.station());
        } else if (fault instanceof Fault.TrainBreakdown breakdown) {
            return List.of(breakdown.train());
        }
        return List.of(((Fault.SignalOverrun) fault).train());
    }
}
