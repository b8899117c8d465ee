package perron.core.railway.timetable;

import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.railway.cache.Caches;
import perron.core.railway.id.JourneyId;
import perron.core.railway.id.TrainId;
import perron.core.railway.time.Time;

/**
 * The trains of every service day of a run. The listed trains make up one period, which repeats, unless day patterns
 * say which listed day each day repeats. A later day's train has the id {@code <id>/<n>} for the day n = 2, 3... on
 * which it starts, and is created on demand.
 */
public final class TrainCalendar {
    /** How long after its planned end a finished train is kept, in case another part still sends it a message. */
    public static final int RETENTION_S = 12 * 3600;

    private static final Pattern NUMBERED = Pattern.compile("(.*)/([1-9]\\d{0,8})", Pattern.DOTALL);

    /** The id of a later day's train, passenger or consignment: a listed id and a day from 0. */
    public record RepeatId(String stem, int day) {
        public static Optional<RepeatId> of(String id) {
            Matcher numbered = NUMBERED.matcher(id);
            return numbered.matches()
                    ? Optional.of(new RepeatId(numbered.group(1), Integer.parseInt(numbered.group(2)) - 1))
                    : Optional.empty();
        }

        public String id() {
            return stem + "/" + (day + 1);
        }
    }

    /** A service day repeats the trains of a listed day, which is itself or an earlier one, this many seconds later. */
    public record DayPattern(int day, int shiftS) {}

    /** Days are an hour shorter or longer when the clocks change. */
    private static final int CLOCK_CHANGE_S = 3600;

    private final List<Train> listed;
    private final List<DayPattern> patterns;
    private final int period;
    private final int days;
    private final Map<TrainId, Train> byId = new HashMap<>();

    /** For each day of the period, the trains that start on it, by the stem of their repeats' ids. */
    private final List<Map<String, Train>> starting = new ArrayList<>();

    private final BitSet served = new BitSet();
    private final LoadingCache<TrainId, Train> repeats;

    /** The earliest and latest times of any train, relative to the start of its first day. */
    private int earliestS;

    private int latestS;

    /** The most service days that any train works after its first. */
    private int maxExtraDays;

    /**
     * @param period how many days the trains stand for, if that is more than they run on
     * @param days a run is never shorter than its period
     * @param patterns one entry for each day; or empty, for the period to repeat
     */
    public TrainCalendar(List<Train> trains, int period, int days, List<DayPattern> patterns) {
        this.patterns = List.copyOf(patterns);
        this.listed = List.copyOf(trains);
        this.period = patterns.stream()
                .mapToInt(pattern -> pattern.day + 1)
                .reduce(Math.max(period, period(trains)), Math::max);
        this.days = Math.max(days, this.period);
        trains.forEach(train -> byId.put(train.id(), train));
        IntStream.range(0, this.period).forEach(day -> starting.add(new LinkedHashMap<>()));
        trains.stream().filter(train -> !train.journeys().isEmpty()).forEach(this::index);
        this.repeats = Caches.bounded(busiestDay(), this::repeat);
    }

    public TrainCalendar(List<Train> trains, int period, int days) {
        this(trains, period, days, List.of());
    }

    /** How many service days these trains run on, from the first. */
    public static int period(List<Train> trains) {
        return 1
                + trains.stream()
                        .flatMap(train -> train.journeys().stream())
                        .mapToInt(Journey::day)
                        .reduce(0, Math::max);
    }

    public int period() {
        return period;
    }

    public int days() {
        return days;
    }

    public List<DayPattern> patterns() {
        return patterns;
    }

    public DayPattern patternOf(int day) {
        return patterns.isEmpty() ? new DayPattern(day % period, (day - day % period) * Time.DAY) : patterns.get(day);
    }

    /** How far a change of the clocks may move a day's times from where days of 24 hours would have them. */
    public int slackS() {
        return patterns.isEmpty() ? 0 : CLOCK_CHANGE_S;
    }

    /** Whether there are more days than the listed trains stand for. */
    public boolean repeats() {
        return days > period;
    }

    /** The most trains that start on one day; at least 1. */
    public int busiestDay() {
        return starting.stream().mapToInt(Map::size).reduce(1, Math::max);
    }

    /** The trains of the first period, in the scenario's order. */
    public List<Train> listed() {
        return listed;
    }

    public boolean isListed(TrainId id) {
        return byId.containsKey(id);
    }

    public boolean has(TrainId id) {
        return byId.containsKey(id)
                || repeats.getIfPresent(id) != null
                || RepeatId.of(id.value()).flatMap(this::original).isPresent();
    }

    public Train train(TrainId id) {
        Train train = byId.get(id);
        return train != null ? train : repeats.get(id);
    }

    /** The listed train that is repeated under this id, if one is. */
    public Optional<Train> original(RepeatId repeat) {
        return repeat.day < days && patternOf(repeat.day).day < repeat.day
                ? Optional.ofNullable(patternTrains(repeat.day).get(repeat.stem))
                : Optional.empty();
    }

    /** The trains whose first journey is on a service day, which counts from 0. */
    public List<Train> startingOn(int day) {
        return select(day, original -> true).toList();
    }

    /** Whether any train runs on a service day. */
    public boolean serves(int day) {
        return served.get(patternOf(day).day);
    }

    /** The trains that have a journey on a service day. */
    public List<Train> runningOn(int day) {
        return running(day, journey -> true).toList();
    }

    /** The train that runs a journey on a service day. */
    public Optional<Train> running(JourneyId id, int day) {
        return running(day, journey -> journey.id().equals(id)).findFirst();
    }

    /** The trains that are planned to be at work at some moment from one time to another. */
    public List<Train> between(Time from, Time until) {
        return between(from, until, stock -> true);
    }

    public List<Train> between(Time from, Time until, Predicate<Stock> wanted) {
        return IntStream.rangeClosed(
                        firstDayAtWork(from), Math.min(days - 1, Math.floorDiv(until.seconds() - earliestS, Time.DAY)))
                .boxed()
                .flatMap(day -> {
                    int shiftS = patternOf(day).shiftS;
                    return select(
                            day,
                            original -> wanted.test(original.stock())
                                    && !original.firstCall()
                                            .departure()
                                            .plus(shiftS)
                                            .isAfter(until)
                                    && !original.lastCall()
                                            .arrival()
                                            .plus(shiftS)
                                            .isBefore(from));
                })
                .toList();
    }

    /** The first day whose trains may be at work at that time or later. */
    public int firstDayAtWork(Time time) {
        return Math.max(0, -Math.floorDiv(latestS - time.seconds(), Time.DAY));
    }

    /** A time before which no train of this day or a later one is planned to move. */
    public Time earliestStart(int day) {
        return new Time(day * Time.DAY + earliestS);
    }

    public Time lastArrival() {
        Time last = Time.ZERO;
        for (int day = Math.max(0, days - 2 * Math.max(7, period)); day < days; day++) {
            DayPattern pattern = patternOf(day);
            for (Train original : patternTrains(day).values()) {
                for (Journey journey : original.journeys()) {
                    if (journey.day() + day - pattern.day < days) {
                        last = Time.max(last, journey.arrival().plus(pattern.shiftS));
                    }
                }
            }
        }
        return last;
    }

    /** The day of the run that a moment falls on by the clock, or else the last. */
    public int dayOf(Time time) {
        return Math.min(days - 1, time.day());
    }

    /** When a finished train is dropped from memory; null if it never is, as in a run of one day. */
    public @Nullable Time expires(TrainId id) {
        if (days == 1) {
            return null;
        }
        Train train = train(id);
        return train.journeys().isEmpty() ? null : train.lastCall().arrival().plus(RETENTION_S);
    }

    private Stream<Train> running(int day, Predicate<Journey> wanted) {
        if (day < 0 || day >= days) {
            return Stream.of();
        }
        return IntStream.rangeClosed(Math.max(0, day - maxExtraDays), day)
                .boxed()
                .flatMap(first -> select(
                        first,
                        original -> original.journeys().stream()
                                .anyMatch(journey ->
                                        journey.day() - patternOf(first).day == day - first && wanted.test(journey))));
    }

    private Stream<Train> select(int day, Predicate<Train> wanted) {
        return day >= days
                ? Stream.of()
                : patternTrains(day).entrySet().stream()
                        .filter(entry -> wanted.test(entry.getValue()))
                        .map(entry -> patternOf(day).day == day
                                ? entry.getValue()
                                : train(new TrainId(new RepeatId(entry.getKey(), day).id())));
    }

    /** A feed's trains already have their day in their ids, which a repeat replaces with its own. */
    private void index(Train train) {
        int day = train.journey(0).day();
        String stem = RepeatId.of(train.id().value())
                .filter(own -> day > 0 && own.day == day)
                .map(RepeatId::stem)
                .filter(shorter -> !startsOn(byId.get(new TrainId(shorter)), day))
                .orElse(train.id().value());
        starting.get(day).put(stem, train);
        train.journeys().forEach(journey -> served.set(journey.day()));
        train.journeys().forEach(journey -> maxExtraDays = Math.max(maxExtraDays, journey.day() - day));
        int slackS = slackS();
        earliestS = Math.min(
                earliestS,
                train.firstCall().departure().seconds() - train.stock().dwellS() - day * Time.DAY - slackS);
        latestS = Math.max(latestS, train.lastCall().arrival().seconds() - day * Time.DAY + slackS);
    }

    private Map<String, Train> patternTrains(int day) {
        return starting.get(patternOf(day).day);
    }

    private static boolean startsOn(@Nullable Train train, int day) {
        return train != null && !train.journeys().isEmpty() && train.journey(0).day() == day;
    }

    private Train repeat(TrainId id) {
        Train original = RepeatId.of(id.value())
                .flatMap(this::original)
                .orElseThrow(() -> new NoSuchElementException(id + " is not a train of this railway"));
        int day = RepeatId.of(id.value()).orElseThrow().day;
        DayPattern pattern = patternOf(day);
        int shiftDays = day - pattern.day;
        List<Journey> journeys = original.journeys().stream()
                .filter(journey -> journey.day() + shiftDays < days)
                .map(journey -> new Journey(
                        journey.id(),
                        journey.day() + shiftDays,
                        journey.route(),
                        journey.calls().stream()
                                .map(call -> call.shifted(pattern.shiftS))
                                .toList(),
                        journey.feedTrip()))
                .toList();
        return new Train(id, original.company(), original.priority(), original.stock(), journeys);
    }
}
