package perron.config.scenario;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.config.document.Fields;
import perron.config.document.Value;
import perron.core.railway.id.CompanyId;
import perron.core.railway.id.JourneyId;
import perron.core.railway.id.StationId;
import perron.core.railway.id.TrainId;
import perron.core.railway.net.Route;
import perron.core.railway.scenario.OpenTimes;
import perron.core.railway.scenario.Scenario;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.Journey;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Train;

/** Reads the trains and their journeys. */
final class TrainReader {
    private static final List<String> TRAIN = Stream.of(
                    List.of("id", "stock", "journeys"),
                    StockReader.FIGURES,
                    List.of("company", "priority", "margin_pct", "repeat"))
            .flatMap(List::stream)
            .toList();
    private static final List<String> JOURNEY = List.of("id", "calls", "route", "day", "gtfs");
    private static final List<String> CALL = Stream.concat(
                    Stream.of("station", "arrival", "departure", "pass", "platform", "pick_up", "set_down", "dwell_s"),
                    FeedForm.STOP.stream())
            .toList();

    private static final int MAX_MARGIN_PCT = 1000;

    private final SourceLocations locations;
    private final NetReader net;
    private final StockReader stocks;
    private final Scenario rest;
    private final Repeats repeats;
    private final List<ScenarioFile.WorkedOut> workedOut = new ArrayList<>();
    private @Nullable OpenTimes openTimes;

    /** @param rest the scenario without its trains */
    TrainReader(SourceLocations locations, NetReader net, StockReader stocks, Scenario rest) {
        this.locations = locations;
        this.net = net;
        this.stocks = stocks;
        this.rest = rest;
        this.repeats = new Repeats(locations);
    }

    List<Train> read(Fields scenario) {
        stocks.define(scenario.get("rolling_stock"));
        double usualPct = marginPct(scenario, OpenTimes.DEFAULT_MARGIN_PCT);
        List<Train> trains = new ArrayList<>();
        for (Fields fields : scenario.get("trains").mappings("a train", TRAIN)) {
            Stock stock = stocks.ofTrain(fields);
            double marginPct = marginPct(fields, usualPct);
            Train train = locations.note(
                    fields,
                    new Train(
                            new TrainId(fields.need("id").word()),
                            fields.orNull("company", value -> new CompanyId(value.text())),
                            fields.or("priority", Value::whole, 0),
                            stock,
                            fields.get("journeys").mappings("a journey", JOURNEY).stream()
                                    .map(journey -> journey(journey, stock, marginPct))
                                    .toList()));
            trains.addAll(fields.has("repeat") ? repeats.read(fields.get("repeat"), train) : List.of(train));
        }
        return trains;
    }

    /** The calls that have been read with no time. Those of a repeat are listed for its first round only. */
    List<ScenarioFile.WorkedOut> workedOut() {
        return workedOut;
    }

    private static double marginPct(Fields fields, double usual) {
        return fields.or("margin_pct", value -> value.decimal(0, MAX_MARGIN_PCT), usual);
    }

    private Journey journey(Fields fields, Stock stock, double marginPct) {
        List<Call> calls = new ArrayList<>();
        SortedSet<Integer> open = new TreeSet<>();
        List<Fields> written = fields.need("calls").mappings("a call", CALL);
        for (Fields call : written) {
            // The time before stands in for one that is left out or cannot be read, so that the times still ascend.
            Time before =
                    calls.isEmpty() ? Time.ZERO : calls.get(calls.size() - 1).departure();
            boolean timed = calls.isEmpty() || hasTime(call);
            if (!timed) {
                open.add(calls.size());
            }
            calls.add(locations.note(call, call(call, before, timed)));
        }
        JourneyId id = new JourneyId(fields.need("id").word());
        int day = fields.or("day", Value::whole, 1) - 1;
        Route route = new Route(fields.get("route").each(net::place));
        if (!open.isEmpty()) {
            openTimes = openTimes == null ? new OpenTimes(rest) : openTimes;
            Iterator<Integer> indices = open.iterator();
            for (OpenTimes.Timed timed :
                    openTimes.workOut(stock, new Journey(id, day, route, calls), open, marginPct)) {
                int index = indices.next();
                calls.set(index, locations.copy(calls.get(index), timed.call()));
                workedOut.add(new ScenarioFile.WorkedOut(id, timed));
            }
        }
        return locations.note(
                fields,
                new Journey(
                        id,
                        day,
                        route,
                        calls,
                        fields.orNull("gtfs", value -> FeedForm.trip(value, id.value(), calls))));
    }

    /** A pass with no time is written as {@code pass: true}. */
    private static boolean hasTime(Fields call) {
        return call.has("arrival")
                || call.has("departure")
                || (call.has("pass") && !call.get("pass").word().equalsIgnoreCase("true"));
    }

    private Call call(Fields fields, Time before, boolean timed) {
        boolean stops = !fields.has("pass");
        boolean arrives = fields.has("arrival");
        boolean departs = fields.has("departure");
        if (!stops && (arrives || departs)) {
            fields.report(
                    "pass",
                    "a call is a pass or a stop, not both",
                    "give the passing time alone, as in pass: \"08:05\"");
        }
        Time arrival = timed
                ? fields.need(arrives ? "arrival" : departs || stops ? "departure" : "pass")
                        .time(before)
                : before;
        StationId station = net.stationId(fields.need("station"));
        return new Call(
                station,
                arrival,
                arrives && departs ? fields.get("departure").time(arrival) : arrival,
                stops,
                fields.orNull("platform", Value::word),
                fields.or("pick_up", Value::truth, stops),
                fields.or("set_down", Value::truth, stops),
                FeedForm.stop(fields, station),
                fields.orNull("dwell_s", Value::whole));
    }
}
