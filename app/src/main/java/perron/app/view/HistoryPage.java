package perron.app.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import perron.core.history.Recorded;
import perron.core.id.PartId;
import perron.core.id.TrainId;
import perron.core.id.TravellerId;
import perron.core.result.Plain;
import perron.core.result.Story;
import perron.core.time.Span;
import perron.core.time.Time;

/**
 * Some of a part's events, each as {@code export} writes it and in words.
 *
 * @param next the cursor of the next page; null if this is the last
 */
public record HistoryPage(PartId id, List<Map<String, Object>> events, @Nullable String next) {
    /** A page looks no further than this, so that a part with few events costs no more on a later day. */
    private static final int MOST_S = 2 * Time.DAY;

    private static final Pattern CURSOR = Pattern.compile("(\\d{1,9})\\.(\\d{1,18})");

    /**
     * @param brief whether to leave out the single steps of signalling and driving
     * @param cursor the {@code next} of the page before
     */
    public record Query(
            @Nullable Time from, @Nullable Time until, boolean newestFirst, boolean brief, int limit, @Nullable String cursor) {}

    /** The first event of a page: its second, and its number or 0 for all of that second. */
    private record Cursor(Time time, long number) {
        static Cursor parse(String text) {
            Matcher parts = CURSOR.matcher(text);
            if (!parts.matches()) {
                throw Refusal.malformed("cursor", "\"" + text + "\" is not a cursor", "give the next of the page before");
            }
            return new Cursor(new Time(Integer.parseInt(parts.group(1))), Long.parseLong(parts.group(2)));
        }

        boolean admits(Recorded recorded, boolean newestFirst) {
            return number == 0 || (newestFirst ? recorded.number() <= number : recorded.number() >= number);
        }

        @Override
        public String toString() {
            return time.seconds() + "." + number;
        }
    }

    public static Map<String, Object> told(Recorded recorded, Story story) {
        Map<String, Object> json = Plain.event(recorded);
        json.put("text", story.tell(recorded));
        return json;
    }

    static HistoryPage of(Past past, PartId part, Query query) {
        boolean back = query.newestFirst;
        Time from = Time.max(past.earliest(), Objects.requireNonNullElse(query.from, Time.ZERO));
        Time end = past.timeline().now().plus(1);
        Time until = query.until == null ? end : Time.min(query.until, end);
        Cursor cursor = query.cursor == null ? new Cursor(back ? until.plus(-1) : from, 0) : Cursor.parse(query.cursor);
        from = back ? from : Time.max(from, cursor.time);
        until = back ? Time.min(until, cursor.time.plus(1)) : until;
        // A train's or a traveller's history is short and is found from the index, however long ago it was.
        boolean whole = part instanceof TrainId || part instanceof TravellerId;
        List<Recorded> found = new ArrayList<>();
        int lookedS = 0;
        while (found.size() <= query.limit && from.isBefore(until) && lookedS < MOST_S) {
            int stepS = whole ? until.since(from) : Math.min(until.since(from), Math.max(300, lookedS));
            Span span = back ? new Span(until.plus(-stepS), until) : new Span(from, from.plus(stepS));
            List<Recorded> events =
                    new ArrayList<>(whole ? past.history(part) : past.history(part, span.from(), span.from().plus(stepS)));
            if (back) {
                Collections.reverse(events);
            }
            events.stream()
                    .filter(event -> span.covers(event.time()) && cursor.admits(event, back))
                    .filter(event -> !(query.brief && Story.isDetail(event)))
                    .limit(query.limit + 1L - found.size())
                    .forEachOrdered(found::add);
            from = back ? from : from.plus(stepS);
            until = back ? until.plus(-stepS) : until;
            lookedS += stepS;
        }
        Cursor next = from.isBefore(until) ? new Cursor(back ? until.plus(-1) : from, 0) : null;
        if (found.size() > query.limit) {
            Recorded first = found.remove(query.limit);
            next = new Cursor(first.time(), first.number());
        }
        return new HistoryPage(
                part,
                found.stream().map(event -> told(event, new Story(past.railway(event.time())))).toList(),
                next == null ? null : next.toString());
    }
}
