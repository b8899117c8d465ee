package perron.app.view;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import perron.core.id.JourneyId;
import perron.core.id.TrainId;
import perron.core.scenario.Railway;
import perron.core.time.Time;

/**
 * What the trains and passengers have done, hour by hour. An hour is read from the journal when it is first asked for,
 * and only the hours last used are kept, so a question costs the same on any day of a run.
 */
final class Logbook {
    private static final int HOURS_KEPT = 30;
    private static final int QUARTER_S = 900;

    private final Past past;
    private final Playhead playhead;
    private final Map<Integer, Sheet> sheets = new LinkedHashMap<>(HOURS_KEPT, 1, true);

    /** The clerk who wrote last, by the second at which to go on. Following the present then needs no seeking. */
    private final Map<Time, Clerk> resting = new HashMap<>();

    Logbook(Past past, Playhead playhead) {
        this.past = past;
        this.playhead = playhead;
    }

    /** Each train's notes from one moment, or a little before, up to and including another. */
    synchronized Map<TrainId, List<Note>> notes(Collection<TrainId> trains, Time from, Time last) {
        List<Sheet> written = sheets(from, last.plus(1));
        Map<TrainId, List<Note>> notes = new HashMap<>();
        for (TrainId train : trains) {
            notes.put(
                    train,
                    written.stream()
                            .flatMap(sheet -> sheet.notes(train).stream())
                            .filter(note -> !note.time().isAfter(last))
                            .toList());
        }
        return notes;
    }

    /** The journeys of which something was noted from one moment up to and including another, by train. */
    synchronized Map<TrainId, Set<JourneyId>> noted(Time from, Time last) {
        Map<TrainId, Set<JourneyId>> noted = new TreeMap<>();
        for (Sheet sheet : sheets(from, last.plus(1))) {
            for (TrainId train : sheet.trains()) {
                sheet.notes(train).stream()
                        .filter(note ->
                                !note.time().isBefore(from) && !note.time().isAfter(last))
                        .forEach(note -> noted.computeIfAbsent(train, first -> new HashSet<>())
                                .add(note.journey()));
            }
        }
        return noted;
    }

    /** Of the minutes that begin in the window. */
    synchronized Figures figures(Time from, Time until) {
        List<Figures.Quarter> quarters = new ArrayList<>();
        Figures.Counts total = Figures.Counts.NONE;
        Map<Time, Figures.Counts> byQuarter = new TreeMap<>();
        for (Sheet sheet : sheets(from, until)) {
            Time end = Time.min(until, sheet.end());
            for (Time minute = Time.max(from, sheet.end().plus(-Sheet.SECONDS));
                    minute.isBefore(end);
                    minute = minute.plus(60)) {
                total = total.plus(sheet.minuteOf(minute));
                byQuarter.merge(
                        minute.plus(-minute.seconds() % QUARTER_S), sheet.minuteOf(minute), Figures.Counts::plus);
            }
        }
        byQuarter.forEach((start, counts) -> quarters.add(new Figures.Quarter(start, counts)));
        return new Figures(from, until, total, quarters);
    }

    /** The sheets that touch a window, written as far as the run has got. */
    private List<Sheet> sheets(Time from, Time until) {
        Time reached = past.now().plus(1);
        Time earliest = past.earliest();
        List<Sheet> wanted = new ArrayList<>();
        int firstHour = Time.max(from, earliest).seconds() / Sheet.SECONDS;
        for (int hour = firstHour;
                hour * Sheet.SECONDS < Time.min(until, reached).seconds();
                hour++) {
            wanted.add(sheets.computeIfAbsent(hour, Sheet::new));
        }
        for (int first = 0, end = 1; first < wanted.size(); first = end++) {
            // One cut of a small railway can span many hours, so those in a row are read in one pass.
            while (end < wanted.size() && wanted.get(end).isBlank()) {
                end++;
            }
            write(wanted.subList(first, end), earliest, reached);
        }
        sheets.keySet()
                .removeAll(sheets.keySet().stream()
                        .limit(Math.max(0, sheets.size() - HOURS_KEPT))
                        .collect(Collectors.toSet()));
        return wanted;
    }

    private void write(List<Sheet> row, Time earliest, Time reached) {
        Time written = row.get(0).written();
        Time from = earliest.equals(Time.ZERO) ? written : Time.max(written, earliest.plus(1));
        Time until = Time.min(reached, row.get(row.size() - 1).end());
        if (!from.isBefore(until)) {
            return;
        }
        Clerk rested = resting.remove(from);
        Clerk clerk = rested != null
                ? rested
                : from.equals(Time.ZERO) ? new Clerk() : new Clerk(playhead.moveTo(() -> from.plus(-1)));
        Time start = row.get(0).end().plus(-Sheet.SECONDS);
        Railway railway = past.railway();
        try {
            past.reel()
                    .replay(
                            from,
                            until,
                            (time, second) -> clerk.write(row.get(time.since(start) / Sheet.SECONDS), railway, second));
        } catch (RuntimeException e) {
            sheets.values().removeAll(row);
            throw e;
        }
        row.forEach(sheet -> sheet.writtenUpTo(until));
        // A new clerk each day has none of the finished trains in mind.
        if (until.equals(reached) && until.day() == from.day()) {
            resting.clear();
            resting.put(until, clerk);
        }
    }
}
