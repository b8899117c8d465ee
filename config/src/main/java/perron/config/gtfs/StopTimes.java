package perron.config.gtfs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import perron.config.gtfs.Ledger.Quirk;
import perron.core.id.StationId;
import perron.core.time.Time;
import perron.core.timetable.Call;
import perron.core.timetable.FeedStop;

/** One trip's rows of stop_times.txt, and their mending into calls whose times are all known and never go back. */
final class StopTimes {
    private static final int BLANK = -1;
    private static final int NOT_AVAILABLE = 1;
    private static final int LATEST_S = 1000 * 3600;

    private static final class StopTime {
        final StationId station;
        final String stop;
        final int sequence;
        int arrival;
        int departure;
        boolean pickUp;
        boolean setDown;

        StopTime(StationId station, Row row) {
            this.station = station;
            stop = row.text("stop_id").intern();
            sequence = row.whole("stop_sequence");
            arrival = time(row, "arrival_time");
            departure = time(row, "departure_time");
            arrival = arrival == BLANK ? departure : arrival;
            departure = departure == BLANK ? arrival : departure;
            pickUp = row.whole("pickup_type", 0) != NOT_AVAILABLE;
            setDown = row.whole("drop_off_type", 0) != NOT_AVAILABLE;
        }

        private static int time(Row row, String name) {
            int seconds = row.has(name) ? row.seconds(name) : BLANK;
            if (seconds >= LATEST_S) {
                throw row.bad(
                        name,
                        row.text(name) + " is past the limit of 1,000 hours",
                        "count from the start of the trip's own day");
            }
            return seconds;
        }
    }

    private final String trip;
    private final Stops stops;
    private final Ledger ledger;
    private List<StopTime> rows = new ArrayList<>();

    StopTimes(String tripId, Stops stops, Ledger ledger) {
        this.trip = "trip " + tripId;
        this.stops = stops;
        this.ledger = ledger;
    }

    void add(Row row) {
        StationId station = stops.serve(row.text("stop_id"));
        if (station == null) {
            ledger.met(Quirk.UNKNOWN_STOP, row.where() + ", stop " + row.text("stop_id"));
        } else {
            rows.add(new StopTime(station, row));
        }
    }

    /** The mended calls; none if too little is left for a journey. */
    List<Call> calls() {
        rows.sort(Comparator.<StopTime>comparingInt(row -> row.sequence).thenComparingInt(row -> row.arrival));
        dropRepeats();
        carryPastMidnight();
        blankBackwardTimes();
        dropUntimedEnds();
        interpolate();
        joinSameStation();
        if (rows.size() < 2) {
            ledger.met(Quirk.TOO_FEW_STOPS, trip);
            return List.of();
        }
        List<Call> calls = new ArrayList<>(rows.size());
        for (StopTime row : rows) {
            int i = calls.size();
            boolean first = i == 0;
            boolean last = i == rows.size() - 1;
            Time arrival = new Time(row.arrival);
            Time departure = row.departure == row.arrival ? arrival : new Time(row.departure);
            boolean turns = first || last || rows.get(i - 1).station.equals(rows.get(i + 1).station);
            // A row at which nobody gets on or off and no time is spent is how feeds give a passing time.
            boolean stands = turns || row.pickUp || row.setDown || row.departure > row.arrival;
            if (!first && arrival.equals(calls.get(i - 1).departure())) {
                ledger.met(Quirk.ZERO_HOP, at(row));
            }
            // That nobody gets off at the start or on at the end goes without saying.
            calls.add(new Call(
                    row.station,
                    arrival,
                    departure,
                    stands,
                    null,
                    row.pickUp || last,
                    row.setDown || first,
                    new FeedStop(row.stop, row.sequence)));
        }
        return calls;
    }

    private void dropRepeats() {
        Set<Map.Entry<Integer, StationId>> seen = new HashSet<>();
        rows.removeIf(row -> {
            boolean repeat = !seen.add(Map.entry(row.sequence, row.station));
            if (repeat) {
                ledger.met(Quirk.REPEATED_ROW, "stop_times.txt, " + at(row));
            }
            return repeat;
        });
    }

    private void carryPastMidnight() {
        int latest = 0;
        for (StopTime row : rows) {
            if (row.arrival != BLANK) {
                row.arrival = after(latest, row.arrival, row);
                row.departure = after(row.arrival, row.departure, row);
                if (row.departure < row.arrival) {
                    ledger.met(Quirk.BACKWARD_TIME, at(row));
                    row.arrival = row.departure >= latest ? row.departure : row.arrival;
                    row.departure = row.arrival;
                }
                latest = row.departure;
            }
        }
    }

    private int after(int latest, int time, StopTime row) {
        int days = (latest - time + Time.DAY / 3) / Time.DAY;
        if (days <= 0 || time >= Time.DAY) {
            return time;
        }
        ledger.met(Quirk.MIDNIGHT, at(row));
        return time + days * Time.DAY;
    }

    /** Of two calls out of order, the one that also disagrees with its other neighbour is taken to be wrong. */
    private void blankBackwardTimes() {
        List<StopTime> kept = new ArrayList<>();
        List<StopTime> timed = rows.stream().filter(row -> row.arrival != BLANK).toList();
        for (int i = 0; i < timed.size(); i++) {
            StopTime row = timed.get(i);
            StopTime before = kept.isEmpty() ? null : kept.get(kept.size() - 1);
            if (before == null || before.departure <= row.arrival) {
                kept.add(row);
                continue;
            }
            ledger.met(Quirk.BACKWARD_TIME, at(row));
            boolean last = i == timed.size() - 1;
            if (kept.size() > 1
                    && kept.get(kept.size() - 2).departure <= row.arrival
                    && (last || timed.get(i + 1).arrival <= before.departure)) {
                before.arrival = BLANK;
                kept.set(kept.size() - 1, row);
            } else if (last) {
                row.arrival = before.departure;
            } else {
                row.arrival = BLANK;
            }
        }
    }

    private void dropUntimedEnds() {
        int from = 0;
        int to = rows.size();
        while (from < to && rows.get(from).arrival == BLANK) {
            ledger.met(Quirk.UNTIMED_END, at(rows.get(from++)));
        }
        while (from < to && rows.get(to - 1).arrival == BLANK) {
            ledger.met(Quirk.UNTIMED_END, at(rows.get(--to)));
        }
        rows = rows.subList(from, to);
    }

    private void interpolate() {
        for (int from = 0, to = 1; to < rows.size(); to++) {
            if (rows.get(to).arrival != BLANK) {
                if (to > from + 1) {
                    interpolate(rows.subList(from, to + 1));
                }
                from = to;
            }
        }
    }

    private void interpolate(List<StopTime> gap) {
        int hops = gap.size() - 1;
        double[] along = new double[gap.size()];
        for (int i = 1; i <= hops; i++) {
            along[i] = along[i - 1] + stops.metres(gap.get(i - 1).station, gap.get(i).station);
        }
        int start = gap.get(0).departure;
        int seconds = gap.get(hops).arrival - start;
        boolean believable = along[hops] > 0 && along[hops] < Mode.RAIL.topSpeed() * (seconds + 60);
        for (int i = 1; i < hops; i++) {
            StopTime row = gap.get(i);
            if (row.departure == BLANK) {
                ledger.met(Quirk.BLANK_TIME, at(row));
            }
            row.arrival = start + (int) Math.round(seconds * (believable ? along[i] / along[hops] : (double) i / hops));
            row.departure = row.arrival;
        }
    }

    private void joinSameStation() {
        List<StopTime> joined = new ArrayList<>(rows.size());
        for (StopTime row : rows) {
            StopTime before = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (before != null && before.station.equals(row.station)) {
                ledger.met(Quirk.SAME_STATION, at(row));
                before.departure = row.departure;
                before.pickUp |= row.pickUp;
                before.setDown |= row.setDown;
            } else {
                joined.add(row);
            }
        }
        rows = joined;
    }

    private String at(StopTime row) {
        return trip + " at " + stops.name(row.station);
    }
}
