package perron.app.view;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.app.run.Run;
import perron.config.scenario.StationNames;
import perron.core.channel.Cast;
import perron.core.channel.Situation;
import perron.core.history.Recorded;
import perron.core.history.TravellerEvent;
import perron.core.id.JourneyId;
import perron.core.id.PartId;
import perron.core.id.StationId;
import perron.core.id.TrainId;
import perron.core.id.TravellerId;
import perron.core.itinerary.RunningTimes;
import perron.core.net.Junction;
import perron.core.net.Line;
import perron.core.net.RailNet;
import perron.core.net.Station;
import perron.core.scenario.Railway;
import perron.core.scenario.Suggestion;
import perron.core.time.Time;
import perron.core.timetable.Train;

/**
 * A run as plain records, for the page, the API and the report. Any thread may ask. What a question costs depends on the
 * window that it names, and not on how long the run has gone on. A time that is null is the present. A question that has
 * no answer fails with {@link Refusal}.
 */
public final class Views {
    /** A train may stand ready this long before its journey begins, and its platform is noted then. */
    private static final int EARLY_S = 3600;

    private final Past past;
    private final Playhead present;
    private final Playhead roving;
    private final Logbook logbook;

    /** The journeys and faults of a window. */
    public record Journeys(Time from, Time until, List<JourneyView> journeys, List<FaultView> faults) {}

    public Views(Past past) {
        this.past = past;
        RunningTimes runningTimes = new RunningTimes(railway().net());
        this.present = new Playhead(past, runningTimes);
        this.roving = new Playhead(past, runningTimes);
        this.logbook = new Logbook(past, new Playhead(past, runningTimes));
    }

    /** Of a run as it was when it was opened, for as long as it stays open. */
    public static Views of(Run run) {
        return new Views(new Recording(run));
    }

    public Timeline timeline() {
        return past.timeline();
    }

    public Railway railway() {
        return past.railway(timeline().now());
    }

    public NetView net() {
        return NetView.of(railway());
    }

    public Moment moment(@Nullable Time at) {
        if (at == null || at.equals(timeline().now())) {
            return present.moveTo(() -> at == null ? timeline().now() : at);
        }
        return roving.moveTo(() -> reached("at", at));
    }

    public StateView state(@Nullable Time at) {
        return StateView.of(moment(at), timeline());
    }

    public List<FaultView> faults(@Nullable Time at) {
        Time time = at == null ? timeline().now() : reached("at", at);
        return FaultView.all(past.railway(time), time);
    }

    public FaultView fault(String id) {
        List<FaultView> faults = faults(null);
        return faults.stream()
                .filter(fault -> fault.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Refusal.missing(
                        "there is no fault \"" + id + "\"",
                        Suggestion.of(id, faults.stream().map(FaultView::id).toList())));
    }

    /** Both ends are rounded down to a whole minute, save an end that lies beyond the present. */
    public Figures figures(Time from, Time until) {
        Time end = timeline().now().plus(1);
        Time last = until.isBefore(end) ? until.plus(-until.seconds() % 60) : end;
        return logbook.figures(Time.min(last, from.plus(-from.seconds() % 60)), last);
    }

    /**
     * The journeys that ran or were to run in a window, as they were known at a moment.
     *
     * @param stations if there are two or more, only the journeys whose route has two of them
     */
    public Journeys journeys(Time from, Time until, Set<StationId> stations, @Nullable Time at) {
        Moment moment = moment(at);
        List<Working> workings = workings(moment, from, until).stream()
                .filter(working -> stations.size() < 2
                        || working.journey().route().places().stream().filter(stations::contains).distinct().count() > 1)
                .toList();
        return new Journeys(
                from,
                until,
                journeys(moment, workings),
                FaultView.all(moment.railway(), moment.time()).stream()
                        .filter(fault -> fault.overlaps(from, until))
                        .toList());
    }

    /** The journeys that were to run in a window, and the earlier ones that ran late into it, by their start. */
    public List<Working> workings(Moment moment, Time from, Time until) {
        List<Working> begun = Working.all(moment.railway())
                .filter(working -> working.starts().isBefore(until) && working.distanceS(from) <= until.since(from) + Time.DAY)
                .toList();
        Set<TrainId> trains = begun.stream().map(working -> working.train().id()).collect(Collectors.toSet());
        Map<TrainId, Set<JourneyId>> noted = new HashMap<>();
        logbook.notes(trains, from, moment.time())
                .forEach((train, notes) -> noted.put(
                        train,
                        notes.stream().filter(note -> !note.time().isBefore(from)).map(Note::journey).collect(Collectors.toSet())));
        return begun.stream()
                .filter(working -> !working.ends().isBefore(from)
                        || working.index() >= moment.forecast(working.train()).current()
                        || noted.getOrDefault(working.train().id(), Set.of()).contains(working.journey().id()))
                .sorted(Comparator.comparing(Working::starts))
                .toList();
    }

    public List<JourneyView> journeys(Moment moment, List<Working> workings) {
        Time from = workings.stream().map(Working::starts).min(Comparator.naturalOrder()).orElse(moment.time());
        Set<TrainId> trains = workings.stream().map(working -> working.train().id()).collect(Collectors.toSet());
        Map<TrainId, List<Note>> notes = logbook.notes(trains, Time.max(Time.ZERO, from.plus(-EARLY_S)), moment.time());
        return workings.stream()
                .map(working -> JourneyView.of(moment, working, notes.getOrDefault(working.train().id(), List.of())))
                .toList();
    }

    /** @param day its service day, from 1; null for the nearest */
    public JourneyView journey(String id, @Nullable Integer day, @Nullable Time at) {
        Moment moment = moment(at, day);
        return journeys(moment, List.of(working(moment, id, day))).get(0);
    }

    public Map<String, Object> why(String journey, @Nullable Integer day, @Nullable Time at) {
        Moment moment = moment(at, day);
        return Why.of(past, moment, working(moment, journey, day));
    }

    public BoardView board(String station, @Nullable Time at, int limit) {
        StationId id = station("", station);
        return BoardView.of(moment(at), id, limit);
    }

    public PartView part(String id, @Nullable Time at) {
        Moment moment = moment(at);
        PartId part = find(id, moment.time());
        List<Recorded> story = part instanceof TravellerId
                ? past.history(part).stream().takeWhile(event -> !event.time().isAfter(moment.time())).toList()
                : List.of();
        StationId origin = !story.isEmpty() && story.get(0).event() instanceof TravellerEvent.SetOut start ? start.from() : null;
        Cast cast = past.cast(story.isEmpty() ? moment.time() : story.get(0).time());
        if (cast.find(id).isEmpty()) {
            throw Refusal.missing(id + " is not about at " + moment.time(), "ask for a moment of its own day");
        }
        return PartView.of(moment, moment.part(part).orElseGet(() -> Situation.fold(cast.behaviour(part), story)), origin);
    }

    public HistoryPage history(String id, HistoryPage.Query query) {
        return HistoryPage.of(past, find(id, timeline().now()), query);
    }

    public Matches search(String text, @Nullable Time at, int limit) {
        Moment moment = moment(at);
        return Matches.of(moment, text, past.cast(moment.time()).find(text.strip()), limit);
    }

    /** The part with an id, the station with a name, or the train of a journey. */
    public PartId find(String id, Time time) {
        Railway railway = past.railway(time);
        return past.cast(time)
                .find(id)
                .or(() -> past.find(id))
                .or(() -> nearest(railway, id, null, time).map(working -> working.train().id()))
                .or(() -> new StationNames(railway.net().stations()).find(id, (cause, mend) -> {}))
                .orElseThrow(() -> Refusal.missing(
                        "there is no part \"" + id + "\"",
                        Suggestion.of(
                                id,
                                Stream.<Stream<? extends PartId>>of(
                                                railway.trains().stream().map(Train::id),
                                                railway.net().stations().stream().map(Station::id),
                                                railway.net().junctions().stream().map(Junction::id),
                                                railway.net().lines().stream().map(Line::id))
                                        .flatMap(ids -> ids)
                                        .map(PartId::value)
                                        .toList())));
    }

    /** By id or by name. */
    public StationId station(String field, String text) {
        RailNet net = railway().net();
        return new StationNames(net.stations())
                .find(text, (cause, mend) -> {
                    throw new Refusal(Refusal.Kind.MISSING, field, cause, mend);
                })
                .orElseThrow();
    }

    /** A moment whose state is known. */
    public Time reached(String field, Time time) {
        Time now = timeline().now();
        if (time.isAfter(now) && !past.finished()) {
            throw Refusal.malformed(field, "the run has not got as far as " + time, "it is at " + now);
        }
        if (time.isBefore(past.earliest())) {
            throw Refusal.malformed(field, time + " has been pruned", "the run is kept from " + past.earliest());
        }
        return time;
    }

    /** A day that is long past is looked at from its own end, when its trains were still about. */
    private Moment moment(@Nullable Time at, @Nullable Integer day) {
        Time time = at == null ? timeline().now() : reached("at", at);
        if (day == null || Working.all(past.railway(time)).anyMatch(working -> working.journey().day() < day)) {
            return moment(at);
        }
        return moment(Time.min(time, new Time((day + 1) * Time.DAY - 1)));
    }

    private static Working working(Moment moment, String id, @Nullable Integer day) {
        Railway railway = moment.railway();
        return nearest(railway, id, day, moment.time())
                .orElseThrow(() -> Refusal.missing(
                        "there is no journey \"" + id + "\"" + (day == null ? "" : " on day " + day),
                        Suggestion.of(
                                id,
                                Working.all(railway)
                                        .map(working -> working.journey().id().value())
                                        .filter(other -> !other.equals(id))
                                        .distinct()
                                        .toList())));
    }

    private static Optional<Working> nearest(Railway railway, String id, @Nullable Integer day, Time time) {
        return Working.all(railway)
                .filter(working -> working.journey().id().value().equals(id)
                        && (day == null || working.journey().day() == day - 1))
                .min(Comparator.comparingInt(working -> working.distanceS(time)));
    }
}
