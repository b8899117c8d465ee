package perron.core.result;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import perron.core.history.Recorded;
import perron.core.history.TrainEvent;
import perron.core.id.PartId;
import perron.core.id.TrainId;
import perron.core.scenario.Railway;
import perron.core.time.Time;
import perron.core.timetable.Call;
import perron.core.timetable.Journey;
import perron.core.timetable.Train;

/** A row for each planned call, made or not. A train's rows come together, when it has run its last journey. */
public final class CallsTable implements Table {
    private final @Nullable LocalDate firstDay;
    private final Consumer<List<@Nullable Object>> rows;
    private final Rollout rollout;
    private final Map<PartId, Duty> duties = new LinkedHashMap<>();

    /** Those that were taken up before their day. */
    private final Set<TrainId> early = new HashSet<>();

    /** What each train has done, by journey and call. */
    private final Map<PartId, Map<List<Integer>, Duty.Visit>> visits = new HashMap<>();

    /** @param pruned the time up to which the events are missing, and with them the trains that had begun; or null */
    public CallsTable(Railway railway, @Nullable Time pruned, Consumer<List<@Nullable Object>> rows) {
        this.rollout = new Rollout(railway.rota(), pruned);
        this.firstDay = railway.scenario().date();
        this.rows = rows;
        rollout.reach(Time.ZERO, this::expect);
    }

    @Override
    public List<String> columns() {
        return List.of(
                "date",
                "train",
                "journey",
                "station",
                "platform",
                "planned_arrival",
                "planned_departure",
                "arrival",
                "departure",
                "delay_s");
    }

    @Override
    public void second(Time time, List<Recorded> events) {
        rollout.reach(time, this::expect);
        for (Recorded recorded : events) {
            if (recorded.event() instanceof TrainEvent && !duties.containsKey(recorded.part())) {
                rollout.early(recorded.part())
                        .filter(train -> !early.contains(train.id()))
                        .ifPresent(train -> {
                            expect(train);
                            early.add(train.id());
                        });
            }
            Duty duty = recorded.event() instanceof TrainEvent ? duties.get(recorded.part()) : null;
            Duty.Visit visit = duty == null ? null : duty.see(time, (TrainEvent) recorded.event());
            if (duty != null && visit != null) {
                visits.computeIfAbsent(recorded.part(), train -> new HashMap<>())
                        .merge(List.of(visit.index(), visit.call()), visit, CallsTable::joined);
                if (duty.isCompleted(duty.train().journeys().size() - 1)) {
                    duties.remove(recorded.part());
                    handOver(duty.train());
                }
            }
        }
    }

    @Override
    public void finish() {
        duties.values().forEach(duty -> handOver(duty.train()));
        duties.clear();
    }

    private void expect(Train train) {
        if (!early.remove(train.id())) {
            duties.put(train.id(), new Duty(train));
        }
    }

    private static Duty.Visit joined(Duty.Visit arrival, Duty.Visit departure) {
        return new Duty.Visit(
                arrival.journey(),
                arrival.index(),
                arrival.call(),
                arrival.at(),
                arrival.arrival(),
                departure.departure());
    }

    private void handOver(Train train) {
        Map<List<Integer>, Duty.Visit> made = Objects.requireNonNullElse(visits.remove(train.id()), Map.of());
        for (int index = 0; index < train.journeys().size(); index++) {
            Journey journey = train.journeys().get(index);
            for (int call = 0; call < journey.calls().size(); call++) {
                rows.accept(row(train, journey, call, made.get(List.of(index, call))));
            }
        }
    }

    private List<@Nullable Object> row(Train train, Journey journey, int call, Duty.@Nullable Visit visit) {
        Call planned = journey.calls().get(call);
        Time arrival = visit == null ? null : visit.arrival();
        Time departure = visit == null ? null : visit.departure();
        Integer delayS = null;
        if (arrival != null) {
            delayS = arrival.since(planned.arrival());
        } else if (departure != null) {
            delayS = departure.since(planned.departure());
        }
        return Arrays.asList(
                firstDay == null ? null : firstDay.plusDays(journey.day()),
                train.id(),
                journey.id(),
                planned.station(),
                visit == null ? null : visit.at().id(),
                call == 0 ? null : planned.arrival(),
                call == journey.calls().size() - 1 ? null : planned.departure(),
                arrival,
                departure,
                delayS);
    }
}
